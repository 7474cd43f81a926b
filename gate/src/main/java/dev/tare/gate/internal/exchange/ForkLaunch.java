package dev.tare.gate.internal.exchange;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.gate.internal.pacing.Schedule;

/**
 * A fork that waits for its turn before each iteration.
 *
 * @param side the name of its side of a comparison, which keeps its profiles apart from the other side's
 */
public record ForkLaunch(BenchmarkId id, Schedule schedule, String side, JvmChoice jvm) {}

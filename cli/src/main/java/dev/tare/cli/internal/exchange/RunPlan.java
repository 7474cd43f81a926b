package dev.tare.cli.internal.exchange;

import dev.tare.core.internal.findings.Precision;
import dev.tare.core.internal.model.BenchmarkId;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to run a suite.
 *
 * @param cases the benchmarks to run one by one; null to have JMH run all of them in one go
 * @param precision when to stop adding forks; null to go by JMH's settings
 * @param maxTime for each benchmark, if there is a precision
 * @param hugePages whether forks that are planned for a precision may be given huge pages
 */
public record RunPlan(
        @Nullable List<BenchmarkId> cases,
        boolean smoke,
        @Nullable Precision precision,
        Duration maxTime,
        boolean hugePages) {}

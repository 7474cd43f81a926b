package dev.tare.jmh.internal.exchange.task;

import dev.tare.core.internal.counting.CountFlaw;
import dev.tare.core.internal.counting.CountedRound;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * The probe's part of a count.
 *
 * @param dumps what Callgrind names its files after
 */
public record CountTask(BenchmarkParams benchmark, Duration warmTime, String dumps)
        implements ProbeTask<CountTask.Answer> {
    /** The system property that marks a JVM which counts. */
    public static final String PROPERTY = "tare.icount";

    /** The rounds to ignore: one translates the code, one gives the size of the rest, and one fills the caches. */
    public static final int DISCARDED = 3;

    /** The empty windows, and the turns of an empty loop, that are counted after the rounds. */
    public static final int EMPTY_TURNS = 4_096;

    /** The rounds in the order of their dumps, which those of the empty loops follow. */
    public record Answer(List<CountedRound> rounds, Map<CountFlaw, Double> flaws) implements Serializable {}
}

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
    public static final String PROPERTY = "tare.probe.counting";

    /** The empty windows, and the turns of an empty loop, that are counted after the rounds. */
    public static final int EMPTY_TURNS = 4_096;

    /**
     * What was counted.
     *
     * @param rounds in the order of their dumps, which those of the empty loops follow
     * @param kept the places of the rounds to go by
     */
    public record Answer(List<CountedRound> rounds, List<Integer> kept, Map<CountFlaw, Double> flaws)
            implements Serializable {}
}

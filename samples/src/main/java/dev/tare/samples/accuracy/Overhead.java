package dev.tare.samples.accuracy;

import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.profile.TareProfiler;

/**
 * What {@code TareProfiler} adds to a stock JMH run of six benchmarks of 5 s, half of them with a per-call
 * fixture.
 */
final class Overhead {
    private static final int PAIRS = 2;
    private static final String RUN =
            "Twins.(plain|fixture) -p kind=ATOMICS,ARITHMETIC,HASH_MAP -p size=4 -bm avgt -tu ns -f 1 -wi 2 -w 1s"
                    + " -i 3 -r 1s";

    private Overhead() {}

    static void measure(Lab lab, Scorecard card) {
        card.heading("Wall time of stock JMH with TareProfiler, over that without");
        double[] seconds = new double[2];
        for (int run = 0; run < 2 * PAIRS; run++) {
            // The order ABBA cancels a steady drift.
            boolean tare = (run + 1) % 4 >= 2;
            seconds[tare ? 1 : 0] += lab.timed(() -> lab.jmh(
                                    Lab.OWN_CLASS_PATH,
                                    Lab.words(RUN + (tare ? " -prof " + TareProfiler.class.getName() : ""))))
                            .seconds()
                    / PAIRS;
        }
        card.target(
                seconds[1] <= 1.2 * seconds[0],
                "%s s against %s s, a ratio of %s (target 1.2)"
                        .formatted(
                                Numbers.significant(seconds[1]),
                                Numbers.significant(seconds[0]),
                                Numbers.significant(seconds[1] / seconds[0])));
    }
}

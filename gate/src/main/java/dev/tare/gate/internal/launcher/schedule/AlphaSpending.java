package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.stats.Confidence;

/**
 * The error-spending approach of Lan and DeMets (1983) to testing a result again after each new pair. A function fixes
 * in advance how much of a row's error rate may have been used after n pairs, and each test is made at the level by
 * which that function has grown. The levels add up to at most the rate, whatever the correlation between the tests.
 *
 * <p>While pairs go on, the function is m&sup2; / (m&sup2; + 16) / 2 with m = n - 1. The test when time runs out gets
 * all that is left.
 */
final class AlphaSpending {
    private AlphaSpending() {}

    /** The part of the error rate for the test after this pair. */
    static double interim(int pairs) {
        return spent(pairs) - spent(pairs - 1);
    }

    /**
     * The part for the test when no more pairs will come. Two pairs agree by luck too easily to be given more than
     * before.
     */
    static double last(int pairs) {
        return pairs <= 2 ? interim(pairs) : 1 - spent(pairs - 1);
    }

    /** A row stops early when its interval looks clear, so that interval is made at a quarter of the error rate. */
    static Confidence ofEarlyInterval(Confidence asked) {
        return new Confidence((3 + asked.level()) / 4);
    }

    private static double spent(int pairs) {
        double squared = Math.pow(Math.max(0, pairs - 1), 2);
        return squared / (squared + 16) / 2;
    }
}

package dev.tare.jmh.profile;

import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.ScalarResult;

/** Makes secondary results. */
final class Figures {
    private Figures() {}

    /** A figure that JMH averages over iterations, and over the profilers that report it. */
    static ScalarResult mean(String label, double value, String unit) {
        return new ScalarResult(label, value, unit, AggregationPolicy.AVG);
    }
}

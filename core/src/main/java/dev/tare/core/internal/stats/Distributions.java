package dev.tare.core.internal.stats;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * Distributions without the random generator that is slow to make. These constructors are also in Commons Math 3.2,
 * which a project on JMH 1.33 resolves in place of Tare's version.
 */
public final class Distributions {
    private static final double ACCURACY = 1e-9;

    private Distributions() {}

    public static TDistribution student(double degreesOfFreedom) {
        return new TDistribution(null, degreesOfFreedom, ACCURACY);
    }

    public static NormalDistribution normal() {
        return new NormalDistribution(null, 0, 1, ACCURACY);
    }
}

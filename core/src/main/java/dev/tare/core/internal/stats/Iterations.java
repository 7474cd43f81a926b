package dev.tare.core.internal.stats;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** One value per iteration, grouped by fork. Immutable. */
public final class Iterations {
    public static final Iterations NONE = new Iterations(new double[0][]);

    private final double[][] forks;

    private Iterations(double[][] forks) {
        this.forks = forks;
    }

    /** Gives the value of one iteration. */
    @FunctionalInterface
    public interface Source {
        double at(int fork, int iteration);
    }

    public static Iterations of(double[]... forks) {
        return new Iterations(Arrays.stream(forks).map(double[]::clone).toArray(double[][]::new));
    }

    public int forks() {
        return forks.length;
    }

    /** The number of iterations in all forks. */
    public int count() {
        int count = 0;
        for (double[] fork : forks) {
            count += fork.length;
        }
        return count;
    }

    public double at(int fork, int iteration) {
        return forks[fork][iteration];
    }

    public double[] fork(int fork) {
        return forks[fork].clone();
    }

    /** The forks that have at least one iteration. */
    public List<double[]> measuredForks() {
        return Arrays.stream(forks)
                .filter(fork -> fork.length > 0)
                .map(double[]::clone)
                .toList();
    }

    public double[] pooled() {
        double[] pooled = new double[count()];
        int next = 0;
        for (double[] fork : forks) {
            System.arraycopy(fork, 0, pooled, next, fork.length);
            next += fork.length;
        }
        return pooled;
    }

    public double mean() {
        return StatUtils.mean(pooled());
    }

    /** The greatest value less the least; NaN if there are none. */
    public double range() {
        double[] values = pooled();
        return StatUtils.max(values) - StatUtils.min(values);
    }

    public double[] forkMeans() {
        return measuredForks().stream().mapToDouble(StatUtils::mean).toArray();
    }

    /** Whether {@code other} has a value for exactly the iterations that this has. */
    public boolean alignsWith(Iterations other) {
        return forks.length == other.forks.length
                && IntStream.range(0, forks.length).allMatch(f -> forks[f].length == other.forks[f].length);
    }

    public Iterations map(DoubleUnaryOperator function) {
        return withValues((fork, iteration) -> function.applyAsDouble(forks[fork][iteration]));
    }

    /** The same iterations with other values. */
    public Iterations withValues(Source source) {
        double[][] values = new double[forks.length][];
        for (int fork = 0; fork < forks.length; fork++) {
            values[fork] = new double[forks[fork].length];
            for (int iteration = 0; iteration < values[fork].length; iteration++) {
                values[fork][iteration] = source.at(fork, iteration);
            }
        }
        return new Iterations(values);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Iterations that && Arrays.deepEquals(forks, that.forks);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(forks);
    }

    @Override
    public String toString() {
        return Arrays.deepToString(forks);
    }
}

package dev.tare.jmh.internal.fork.score;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.correction.Deduction;
import dev.tare.core.internal.model.Unsupported;
import dev.tare.jmh.internal.fork.timer.Meter;
import dev.tare.jmh.internal.fork.timer.Pauses;
import dev.tare.jmh.internal.fork.timer.TimerReading;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * What the threads of one member did in one iteration: JMH's figures beside their timers' readings.
 *
 * @param costsNs each thread's raw cost
 * @param operations the measured operations of all of these threads; NaN if they cannot be told
 * @param readings one for each thread, or none if the method has no timer
 */
record MemberIteration(
        GroupMember member, List<Double> costsNs, double operations, Loop loop, List<TimerReading> readings) {

    /**
     * JMH's measured loop.
     *
     * @param iterationNs the iteration time, or 0 for a single shot
     * @param callsPerOperation the batch size over the operations per invocation
     * @param lengthKnown whether each thread's operations are known, and so the length of its loop
     * @param operationsKnown whether the member's operations are counted, and not shared out from the group's
     * @param averagesTimes whether JMH averages the times of threads that did unequal numbers of operations
     */
    record Loop(
            double iterationNs,
            double callsPerOperation,
            boolean lengthKnown,
            boolean operationsKnown,
            boolean averagesTimes) {}

    Optional<Unsupported> unsupported(boolean sampled) {
        if (sampled && changesTime()) {
            return Optional.of(Unsupported.SAMPLE_MODE);
        }
        if (Double.isNaN(operations) && !readings.stream().allMatch(TimerReading::isEmpty)) {
            return Optional.of(Unsupported.FIXTURE_IN_GROUP);
        }
        if (reportsDurations()) {
            return Optional.empty();
        }
        // No timer can span more than the longest shot, unless it was also used in a fixture after it.
        double longestNs = loop.iterationNs() > 0 || member.invocationFixture()
                ? Double.POSITIVE_INFINITY
                : Collections.max(costsNs) * operations / costsNs.size() + 1;
        for (TimerReading reading : readings) {
            Pauses pauses = reading.pauses();
            if (pauses.resets() > 0 && pauses.trail().running()) {
                return Optional.of(Unsupported.RESET_WITHOUT_STOP);
            }
            if (pauses.acrossFixture() || pauses.spanNs() > longestNs) {
                return Optional.of(Unsupported.PAUSE_IN_FIXTURE);
            }
        }
        return Optional.empty();
    }

    /** What to take off the member's raw cost, given the windows that JMH itself opens. */
    Deduction deduction(double rawNs, double jmhWindows, Calibration clock) {
        if (!changesTime()) {
            return Deduction.of(jmhWindows, 0, clock);
        }
        if (reportsDurations()) {
            return Deduction.of(0, rawNs - perOperation(TimerReading::elapsed), clock);
        }
        if (member.invocationFixture()) {
            // JMH's score is then the sum of the calls alone, and each pause lies inside one.
            double unevenness = loop.averagesTimes() ? mean(ns -> ns) * mean(ns -> 1 / ns) : 1;
            return Deduction.of(
                    jmhWindows + sum(reading -> reading.pauses().stops()) / operations,
                    sum(reading -> reading.pauses().pausedNs()) / operations * unevenness,
                    clock);
        }
        // Working in fractions of the loop keeps JMH's way of combining threads, and needs no count of operations.
        double share = rawNs / sum(reading -> split(reading).loopNs());
        return Deduction.of(
                share * sum(reading -> reading.pauses().stretches()),
                rawNs - share * sum(reading -> split(reading).runningNs()),
                clock);
    }

    /** The sum of a meter's values per operation. */
    double perOperation(Function<TimerReading, Meter.Total> meter) {
        return perOperation(
                sum(reading -> meter.apply(reading).sum()),
                sum(reading -> meter.apply(reading).count()));
    }

    /**
     * A sum of {@code count} values, per operation. A member's operations are only known to a call or so per thread, so
     * if the count is a whole multiple of them within that doubt, the count takes precedence.
     */
    double perOperation(double total, double count) {
        double calls = operations * loop.callsPerOperation();
        double counted = count / Math.max(1, Math.rint(count / calls));
        boolean trustCount =
                !loop.operationsKnown() && count > 0 && Math.abs(counted - calls) <= costsNs.size() + 0.05 * calls;
        return total / (trustCount ? counted : calls) * loop.callsPerOperation();
    }

    double sum(ToDoubleFunction<TimerReading> figure) {
        double sum = 0;
        for (TimerReading reading : readings) {
            sum += figure.applyAsDouble(reading);
        }
        return sum;
    }

    /** Whether the timer was stopped, in a method that does not report its own durations. */
    boolean pauses() {
        return changesTime() && !reportsDurations();
    }

    private boolean changesTime() {
        return readings.stream().anyMatch(TimerReading::changesTime);
    }

    private boolean reportsDurations() {
        return sum(reading -> reading.elapsed().count()) > 0;
    }

    /** JMH does not say which cost is which thread's, so each thread is given their mean. */
    private Pauses.Split split(TimerReading reading) {
        double costNs = mean(ns -> ns);
        return loop.lengthKnown()
                ? reading.pauses().of(costNs * operations / costsNs.size())
                : reading.pauses().ofAbout(loop.iterationNs(), costNs / loop.callsPerOperation());
    }

    /** The mean over the threads of a function of their cost. */
    private double mean(DoubleUnaryOperator function) {
        double sum = 0;
        for (double costNs : costsNs) {
            sum += function.applyAsDouble(costNs);
        }
        return sum / costsNs.size();
    }
}

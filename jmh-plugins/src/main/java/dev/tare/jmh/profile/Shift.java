package dev.tare.jmh.profile;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.correction.Deduction;
import dev.tare.core.internal.model.Unsupported;
import dev.tare.jmh.internal.timing.Account;
import dev.tare.jmh.internal.timing.Meter;
import dev.tare.jmh.internal.timing.Pauses;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * What the threads of one member did in one iteration: JMH's figures beside their timers' accounts.
 *
 * @param costsNs each thread's raw cost
 * @param operations the measured operations of all of these threads; NaN if they cannot be told
 * @param accounts one for each thread, or none if the method has no timer
 */
record Shift(Member member, List<Double> costsNs, double operations, Loop loop, List<Account> accounts) {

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
        if (Double.isNaN(operations) && !accounts.stream().allMatch(Account::isEmpty)) {
            return Optional.of(Unsupported.FIXTURE_IN_GROUP);
        }
        if (reportsDurations()) {
            return Optional.empty();
        }
        // No timer can span more than the longest shot, unless it was also used in a fixture after it.
        double longestNs = loop.iterationNs() > 0 || member.invocationFixture()
                ? Double.POSITIVE_INFINITY
                : Collections.max(costsNs) * operations / costsNs.size() + 1;
        for (Account account : accounts) {
            Pauses pauses = account.pauses();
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
            return Deduction.of(0, rawNs - perOperation(Account::elapsed), clock);
        }
        if (member.invocationFixture()) {
            // JMH's score is then the sum of the calls alone, and each pause lies inside one.
            double unevenness = loop.averagesTimes() ? mean(ns -> ns) * mean(ns -> 1 / ns) : 1;
            return Deduction.of(
                    jmhWindows + sum(account -> account.pauses().stops()) / operations,
                    sum(account -> account.pauses().pausedNs()) / operations * unevenness,
                    clock);
        }
        // Working in fractions of the loop keeps JMH's way of combining threads, and needs no count of operations.
        double share = rawNs / sum(account -> split(account).loopNs());
        return Deduction.of(
                share * sum(account -> account.pauses().stretches()),
                rawNs - share * sum(account -> split(account).runningNs()),
                clock);
    }

    /** The sum of a meter's values per operation. */
    double perOperation(Function<Account, Meter.Total> meter) {
        return perOperation(
                sum(account -> meter.apply(account).sum()),
                sum(account -> meter.apply(account).count()));
    }

    /**
     * A sum of {@code count} values, per operation. A member's operations are only known to a call or so per thread, so
     * if the count is a whole multiple of them within that doubt, the count has the last word.
     */
    double perOperation(double total, double count) {
        double calls = operations * loop.callsPerOperation();
        double counted = count / Math.max(1, Math.rint(count / calls));
        boolean trustCount =
                !loop.operationsKnown() && count > 0 && Math.abs(counted - calls) <= costsNs.size() + 0.05 * calls;
        return total / (trustCount ? counted : calls) * loop.callsPerOperation();
    }

    double sum(ToDoubleFunction<Account> figure) {
        double sum = 0;
        for (Account account : accounts) {
            sum += figure.applyAsDouble(account);
        }
        return sum;
    }

    private boolean changesTime() {
        return accounts.stream().anyMatch(Account::changesTime);
    }

    private boolean reportsDurations() {
        return sum(account -> account.elapsed().count()) > 0;
    }

    /** JMH does not say which cost is which thread's, so each thread is given their mean. */
    private Pauses.Split split(Account account) {
        double costNs = mean(ns -> ns);
        return loop.lengthKnown()
                ? account.pauses().of(costNs * operations / costsNs.size())
                : account.pauses().ofAbout(loop.iterationNs(), costNs / loop.callsPerOperation());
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

package dev.tare.gate.internal.pacing;

import dev.tare.core.internal.model.JvmActivity;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What a fork reports of one iteration.
 *
 * @param rawNs the cost of an operation on one thread
 * @param correctedNs the same without clock windows and pauses; NaN if it cannot be corrected
 * @param operations the measured operations of all threads
 * @param bytesPerOperation what all threads but JMH's main one allocated; NaN if the JVM does not say
 * @param lengthNs the iteration time that JMH was given
 * @param elapsedNs the whole turn, with fixtures, calibration and the collection of {@code -gc true}
 * @param delegates whether the benchmark started threads or processes, or kept other threads busy
 * @param last whether JMH has no further iteration
 */
public record Turn(
        boolean measured,
        double rawNs,
        double correctedNs,
        double operations,
        double bytesPerOperation,
        long lengthNs,
        double elapsedNs,
        JvmActivity activity,
        boolean delegates,
        boolean last) {

    /** The corrected cost if there is one, and otherwise the raw one. */
    public double costNs() {
        return Double.isNaN(correctedNs) ? rawNs : correctedNs;
    }

    /** Without some time that was not the program's. Where clock windows or pauses may have held it, it stays in. */
    public Turn less(double ns) {
        double cost = rawNs - ns / operations;
        return ns > 0 && cost > 0 && costNs() == rawNs
                ? new Turn(
                        measured,
                        cost,
                        Double.isNaN(correctedNs) ? correctedNs : cost,
                        operations,
                        bytesPerOperation,
                        lengthNs,
                        elapsedNs,
                        activity,
                        delegates,
                        last)
                : this;
    }

    /** The mean of a figure over all operations of some turns. A slow turn holds fewer, and so weighs less. */
    public static double perOperation(List<Turn> turns, ToDoubleFunction<Turn> figure) {
        return turns.stream()
                        .mapToDouble(turn -> figure.applyAsDouble(turn) * turn.operations)
                        .sum()
                / turns.stream().mapToDouble(Turn::operations).sum();
    }

    public static JvmActivity activity(List<Turn> turns) {
        return turns.stream().map(Turn::activity).reduce(JvmActivity.NONE, JvmActivity::plus);
    }
}

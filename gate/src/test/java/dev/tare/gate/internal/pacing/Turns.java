package dev.tare.gate.internal.pacing;

import dev.tare.core.internal.model.JvmActivity;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Builds turns and traces whose every figure the test chose. */
public final class Turns {
    public static final long MS = 1_000_000;

    private Turns() {}

    /** A measured turn of a JVM that does nothing else. */
    public static Turn quiet(double costNs, double operations, double bytes) {
        double ns = costNs * operations;
        return new Turn(
                true, costNs, costNs, operations, bytes, (long) ns, ns, new JvmActivity(ns, 0, 0, 0, 0), false, false);
    }

    /** Forty turns of 20 ms. */
    public static Trace trace(IntToDoubleFunction costNs, double bytes, boolean steady) {
        return new Trace(
                List.of(),
                IntStream.range(0, 40)
                        .mapToDouble(costNs)
                        .mapToObj(ns -> quiet(ns, 20 * MS / ns, bytes))
                        .toList(),
                steady);
    }

    /** One turn, with a cost that the timer has corrected, or NaN where it could not. */
    public static Trace corrected(double rawNs, double correctedNs) {
        return new Trace(
                List.of(),
                List.of(new Turn(true, rawNs, correctedNs, 1e6, 0, 20 * MS, 20 * MS, JvmActivity.NONE, false, false)),
                true);
    }
}

package dev.tare.core.internal.counting;

/**
 * What each thing that a program does adds to its counted work. A change to any of this needs a new {@link #VERSION},
 * since counts of two versions cannot be compared.
 */
public final class WorkWeights {
    public static final int VERSION = 1;

    public static final double BYTECODE = 1;

    /** A division or a remainder, and a call of a root, a power, a logarithm or a trigonometric function. */
    public static final double SLOW_ARITHMETIC = 30;

    /** The factor for a method that the JIT replaces by vector code of its own. */
    public static final double INTRINSIC_WITH_LOOP = 1 / 8.0;

    /** The factor for one that it replaces by a few instructions. */
    public static final double INTRINSIC_WITHOUT_LOOP = 0;

    /** Each element that native code copies, clears or reads. */
    public static final double BULK_ELEMENT = 1 / 4.0;

    private WorkWeights() {}
}

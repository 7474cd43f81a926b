package dev.tare.reporter.internal.compare;

/**
 * The evidence from one pair of forks.
 *
 * @param used whether the row's figures rest on it. One that was not steady, or too short, may be left out.
 * @param pinned whether both sides' benchmark threads were confined to the same processors
 */
public record MeasuredPair(Side base, Side next, boolean used, boolean pinned) {
    /**
     * One fork.
     *
     * @param mean what was compared, in the row's unit
     * @param allocated bytes per operation; NaN if the JVM does not say
     */
    public record Side(
            double mean,
            double allocated,
            double warmUpSeconds,
            double measuredSeconds,
            double operations,
            boolean steady) {}
}

package dev.tare.core.internal.stats;

/** A score with the ends of its interval. An end that is unknown is NaN, and one that is open is infinite. */
public record Estimate(double score, double low, double high) {

    /** An interval of {@code margin} either side of a quantity that cannot be negative. */
    public static Estimate around(double score, double margin) {
        return new Estimate(score, score < 0 ? score - margin : Math.max(0, score - margin), score + margin);
    }

    /** Whether both ends are known. */
    public boolean hasInterval() {
        return !Double.isNaN(low) && !Double.isNaN(high);
    }

    /** The same in another unit. */
    public Estimate times(double factor) {
        return new Estimate(score * factor, low * factor, high * factor);
    }
}

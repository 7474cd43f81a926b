package dev.tare.core.internal.calibration;

/**
 * The mean of timings, less those that an interruption stretched.
 *
 * <p>A clock that advances in steps has a minimum and a median that are whole steps, several nanoseconds off the cost
 * that adds up in a score. Only a mean gets it right.
 */
public record RobustMean(double value, double standardError) {
    private static final double INTERRUPTED = 1.5;

    /** Averages the first {@code count} timings, leaving out those above 1.5 times the mean of the ones kept. */
    public static RobustMean of(double[] timings, int count) {
        double limit = Double.POSITIVE_INFINITY;
        int previous = -1;
        while (true) {
            int kept = 0;
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < count; i++) {
                if (timings[i] <= limit) {
                    kept++;
                    sum += timings[i];
                    squares += timings[i] * timings[i];
                }
            }
            double mean = sum / kept;
            // When most timings stand out, they are the ticks of a coarse clock and not interruptions.
            if (kept == previous || countUpTo(timings, count, INTERRUPTED * mean) <= count / 2) {
                double variance = kept < 2 ? 0 : Math.max(0, squares - sum * mean) / (kept - 1);
                return new RobustMean(mean, Math.sqrt(variance / kept));
            }
            previous = kept;
            limit = INTERRUPTED * mean;
        }
    }

    private static int countUpTo(double[] timings, int count, double limit) {
        int found = 0;
        for (int i = 0; i < count; i++) {
            if (timings[i] > 0 && timings[i] <= limit) {
                found++;
            }
        }
        return found;
    }
}

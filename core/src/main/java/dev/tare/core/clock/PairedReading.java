package dev.tare.core.clock;

/** The readings of two clocks at one moment. */
record PairedReading(long ticks, long reference) {
    private static final int ATTEMPTS = 2_000;

    /** Reads {@code reference} between two reads of {@code clock}, and keeps the attempt that was least delayed. */
    static PairedReading of(Clock clock, Clock reference) {
        long narrowest = Long.MAX_VALUE;
        long bestTicks = 0;
        long bestReference = 0;
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            long before = clock.read();
            long now = reference.read();
            long width = clock.read() - before;
            if (width <= narrowest) {
                narrowest = width;
                bestTicks = before + width / 2;
                bestReference = now;
            }
        }
        return new PairedReading(bestTicks, bestReference);
    }
}

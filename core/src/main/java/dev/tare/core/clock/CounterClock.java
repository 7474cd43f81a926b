package dev.tare.core.clock;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/**
 * The processor's time-stamp counter, read through a small native library. It is supported on x86-64 Linux, if a C
 * compiler was at hand when Tare was built.
 *
 * <p>Its ticks are converted to time at a rate that is measured once, over 50 ms, against the monotonic clock. That
 * rate holds only if the counter {@linkplain #isInvariant() is invariant}.
 */
public abstract sealed class CounterClock implements Clock {
    private static final long CALIBRATION_NS = 50_000_000;

    private final MeasuredOnce cost = new MeasuredOnce();

    private CounterClock() {}

    /** Why the counter cannot be read here, or empty if it can. */
    public static Optional<String> whyUnsupported() {
        return NativeCounter.PROBLEM;
    }

    /**
     * The cheapest read ({@code rdtsc}). The processor may move it across neighbouring instructions, so it suits time
     * stamps and long intervals.
     *
     * @throws UnsupportedOperationException with the reason, where the counter is unsupported
     */
    public static CounterClock plain() {
        requireSupport();
        return Calibrated.PLAIN;
    }

    /**
     * A read that waits for the instructions before it and holds back those after it ({@code rdtsc} between two {@code
     * lfence}s). It suits short intervals.
     *
     * @throws UnsupportedOperationException with the reason, where the counter is unsupported
     */
    public static CounterClock serialising() {
        requireSupport();
        return Calibrated.SERIALISING;
    }

    /**
     * Whether the processor promises that the counter keeps one rate through frequency changes and sleep states. Some
     * hypervisors withhold the promise although the counter keeps it.
     */
    public boolean isInvariant() {
        return NativeCounter.isInvariant();
    }

    @Override
    public double nanosPerTick() {
        return Calibrated.NANOS_PER_TICK;
    }

    @Override
    public ClockCost cost() {
        return cost.of(this);
    }

    private static void requireSupport() {
        whyUnsupported().ifPresent(reason -> {
            throw new UnsupportedOperationException("the time-stamp counter is unsupported: " + reason);
        });
    }

    /** Initialised on first use, so that asking about support takes no calibration. */
    private static final class Calibrated {
        static final CounterClock PLAIN = new Plain();
        static final CounterClock SERIALISING = new Serialising();
        static final double NANOS_PER_TICK = calibrate();

        private static double calibrate() {
            PairedReading start = PairedReading.of(NativeCounter::readSerialising, System::nanoTime);
            while (System.nanoTime() - start.reference() < CALIBRATION_NS) {
                LockSupport.parkNanos(CALIBRATION_NS / 10);
            }
            PairedReading end = PairedReading.of(NativeCounter::readSerialising, System::nanoTime);
            return (double) (end.reference() - start.reference()) / (end.ticks() - start.ticks());
        }
    }

    private static final class Plain extends CounterClock {
        @Override
        public long read() {
            return NativeCounter.read();
        }
    }

    private static final class Serialising extends CounterClock {
        @Override
        public long read() {
            return NativeCounter.readSerialising();
        }
    }
}

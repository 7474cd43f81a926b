package dev.tare.core.clock;

import dev.tare.core.internal.calibration.RobustMean;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Times a clock's reads against {@link System#nanoTime()}, since a coarse clock cannot time its own. */
final class ReadLoop implements IntToDoubleFunction {
    private static final int WARM_UP_CALLS = 6_000;
    private static final int TIMINGS = 64;
    private static final int READS = 2_048;
    private static final long SETTLING_NS = 30_000_000;

    private final Clock clock;
    private volatile int reads;

    @SuppressWarnings("UnusedVariable") // Written so that the JIT cannot drop the reads.
    private long sink;

    ReadLoop(Clock clock) {
        this.clock = clock;
    }

    static double overheadNs(Clock clock) {
        IntToDoubleFunction loop = privateCopy(clock);
        // The early rounds bring the JIT in and give it time. Only the last one counts.
        double[] timings = new double[TIMINGS];
        for (int call = 0; call < WARM_UP_CALLS; call++) {
            timings[0] = loop.applyAsDouble(4);
        }
        long start = System.nanoTime();
        do {
            Arrays.setAll(timings, i -> loop.applyAsDouble(READS));
        } while (System.nanoTime() - start < SETTLING_NS);
        return RobustMean.of(timings, TIMINGS).value();
    }

    @Override
    public double applyAsDouble(int count) {
        reads = count;
        long sum = 0;
        int done = 0;
        long start = System.nanoTime();
        do {
            sum += clock.read();
        } while (++done < reads);
        long elapsed = System.nanoTime() - start;
        sink = sum;
        return (double) elapsed / done;
    }

    /**
     * Loads this class anew for one clock. A loop that had seen several kinds of clock would call them through a table,
     * and charge each the nanoseconds that a caller with a single clock does not pay.
     */
    private static IntToDoubleFunction privateCopy(Clock clock) {
        try (InputStream code = ReadLoop.class.getResourceAsStream("ReadLoop.class")) {
            return code == null
                    ? new ReadLoop(clock)
                    : MethodHandles.lookup()
                            .defineHiddenClass(code.readAllBytes(), true)
                            .lookupClass()
                            .asSubclass(IntToDoubleFunction.class)
                            .getDeclaredConstructor(Clock.class)
                            .newInstance(clock);
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("cannot load the loop that times clocks", e);
        }
    }
}

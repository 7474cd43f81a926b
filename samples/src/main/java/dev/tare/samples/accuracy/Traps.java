package dev.tare.samples.accuracy;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.infra.Blackhole;

/**
 * With the system property {@code extra} above 0, each method is worse in a way that its fastest moments do not show.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class Traps {
    private static final boolean WORSE = Integer.getInteger("extra", 0) > 0;

    private final Object lock = new Object();
    private long calls;

    /** The usual call is 10% faster, and a stall every tenth of a second makes the mean 20% slower. */
    @Benchmark
    public void fasterButStalls() {
        Blackhole.consumeCPU(WORSE ? 450 : 500);
        if (++calls % 100_000 == 0 && WORSE) {
            Blackhole.consumeCPU(15_000_000);
        }
    }

    /** A stall that comes later than a short pair lasts, and makes the mean 17% slower. */
    @Benchmark
    public void stallsRarely() {
        Blackhole.consumeCPU(500);
        if (++calls % 3_500_000 == 0 && WORSE) {
            Blackhole.consumeCPU(300_000_000);
        }
    }

    /** It starts 10% faster, and is 25% slower after ten million calls. */
    @Benchmark
    public void slowsDown() {
        Blackhole.consumeCPU(WORSE ? 450 + Math.min(175, ++calls / 57_000) : 500);
    }

    /** The same work, but under a lock. */
    @Benchmark
    @Threads(2)
    public void contended() {
        if (WORSE) {
            synchronized (lock) {
                Blackhole.consumeCPU(100);
            }
        } else {
            Blackhole.consumeCPU(100);
        }
    }

    /** Hardly slower, but twice the garbage. */
    @Benchmark
    public byte[] allocates() {
        Blackhole.consumeCPU(2000);
        return new byte[WORSE ? 240 : 112];
    }
}

package dev.tare.samples.accuracy;

import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Work in which each call needs the one before, so that a plain loop gives the true time of a call. */
@State(Scope.Thread)
public class Chains {
    // Constants, so that a call holds its steps and nothing else.
    private static final Step STEP = Step.valueOf(System.getProperty("step", "ATOMICS"));
    private static final int STEPS = Integer.getInteger("steps", 1);

    private static long shared = 1;

    private final AtomicLong counter = new AtomicLong();
    private long integer = 1;
    private long calls;
    private double real = 2;
    private Node node = new Node();

    /** What is done {@code STEPS} times. */
    public enum Step {
        ATOMICS,
        INTEGERS,
        ROOTS,
        POINTERS,
        STATICS,
        OCCASIONAL
    }

    private static final class Node {
        Node next = this;
    }

    /** Makes JMH time each call by itself. */
    @State(Scope.Thread)
    public static class PerInvocation {
        @Setup(Level.Invocation)
        public void prepare() {}
    }

    @Setup
    public void link() {
        for (int i = 0; i < 63; i++) {
            Node added = new Node();
            added.next = node.next;
            node.next = added;
        }
    }

    @Benchmark
    public void plain() {
        perform();
    }

    @Benchmark
    public void fixture(PerInvocation fixture) {
        perform();
    }

    private void perform() {
        if (STEP == Step.ATOMICS) {
            for (int i = 0; i < STEPS; i++) {
                counter.incrementAndGet();
            }
        } else if (STEP == Step.INTEGERS || STEP == Step.OCCASIONAL) {
            // One call in STEPS does a third of all the work.
            int steps = STEP == Step.INTEGERS ? STEPS : ++calls % STEPS == 0 ? 6 * STEPS : 12;
            long x = integer;
            for (int i = 0; i < steps; i++) {
                x = (x * 6364136223846793005L) ^ i;
            }
            integer = x;
        } else if (STEP == Step.ROOTS) {
            double x = real;
            for (int i = 0; i < STEPS; i++) {
                x = Math.sqrt(x) + 1.5;
            }
            real = x;
        } else if (STEP == Step.STATICS) {
            performOnStatics();
        } else {
            Node at = node;
            for (int i = 0; i < STEPS; i++) {
                at = at.next;
            }
            node = at;
        }
    }

    private static void performOnStatics() {
        long x = shared;
        for (int i = 0; i < STEPS; i++) {
            x = (x * 6364136223846793005L) ^ i;
        }
        shared = x;
    }
}

package dev.tare.jmh.internal.probe.work;

import org.jspecify.annotations.Nullable;

/** The counts of one thread, and what it is doing now. It is on the boot class path, with {@link WorkCounter}. */
public final class ThreadCounter {
    /** The timed part of a benchmark's call. */
    public static final int CALL = 0;

    /** Fixtures and pauses. */
    public static final int UNTIMED = 1;

    /** What a JVM does only once, such as loading a class, and the probe's own code. */
    public static final int ONE_OFF = 2;

    public static final int PHASES = 3;

    /** A thread that a benchmark has started or handed work to. */
    public static final int HELPER = 0;

    /** One of JMH's, which calls the benchmark. */
    public static final int WORKER = 1;

    /** One of the JVM's or the probe's, or one that an earlier benchmark has left. */
    public static final int IGNORED = 2;

    public int role = HELPER;
    public @Nullable Thread thread;

    /** The methods that the thread has entered are the first {@link #entered} of these. */
    public MethodCounter[] methods = new MethodCounter[256];

    public int entered;

    @Nullable
    MethodCounter[] byNumber = new MethodCounter[0];

    int phase = UNTIMED;
    boolean hashing;
    private boolean inCall;
    private boolean paused;
    private int oneOffDepth;

    ThreadCounter(@Nullable Thread thread) {
        this.thread = thread;
    }

    public void setInCall(boolean inCall) {
        this.inCall = inCall;
        updatePhase();
    }

    public void setPaused(boolean paused) {
        this.paused = paused;
        updatePhase();
    }

    public void beginOneOff() {
        oneOffDepth++;
        updatePhase();
    }

    public void endOneOff() {
        oneOffDepth--;
        updatePhase();
    }

    private void updatePhase() {
        phase = oneOffDepth > 0 ? ONE_OFF : inCall && !paused ? CALL : UNTIMED;
    }

    /** It copies by hand, since {@code Arrays} is instrumented and would come back here. */
    synchronized MethodCounter add(int method, int length) {
        if (method >= byNumber.length) {
            MethodCounter[] longer = new MethodCounter[method + method / 2 + 1];
            System.arraycopy(byNumber, 0, longer, 0, byNumber.length);
            byNumber = longer;
        }
        if (entered == methods.length) {
            MethodCounter[] longer = new MethodCounter[2 * entered];
            System.arraycopy(methods, 0, longer, 0, entered);
            methods = longer;
        }
        MethodCounter counter = new MethodCounter(this, method, length);
        byNumber[method] = counter;
        methods[entered++] = counter;
        return counter;
    }
}

package dev.tare.jmh.internal.probe.work;

import org.jspecify.annotations.Nullable;

/**
 * What instrumented code calls. It is on the boot class path so that the JDK's classes can reach it, and it calls no
 * code that is instrumented.
 */
@SuppressWarnings({"ReferenceEquality", "StaticAssignmentOfThrowable"})
public final class WorkCounter {
    public static final Error STOP = new StackOverflowError("the probe has seen enough of this work");

    /** Further threads share the last counter, and may then lose some counts. */
    private static final int MOST_THREADS = 256;

    private static final int DRAWS_TRACED = 16;

    /** The thread whose blocks make up the running total, for the rules of {@code check}, which go call by call. */
    public static @Nullable Thread counted;

    public static long blocks;

    /** The total at which {@link #STOP} is thrown, once. */
    public static long ceiling = Long.MAX_VALUE;

    /** How often an unseeded value was drawn outside the benchmark's calls. */
    public static long draws;

    public static boolean drewInStaticInitialiser;
    public static @Nullable Throwable caught;

    private static volatile ThreadCounter[] threads = {};

    /** The thread that is found without a search. */
    private static ThreadCounter favourite = new ThreadCounter(null);

    private static boolean helpersInCall;

    private WorkCounter() {}

    /** Takes the number of a method and the length of its counts. */
    public static MethodCounter enter(int method, int length) {
        ThreadCounter own = own();
        @Nullable MethodCounter[] known = own.byNumber;
        MethodCounter counter = method < known.length ? known[method] : null;
        return counter != null ? counter : own.add(method, length);
    }

    public static ThreadCounter own() {
        ThreadCounter likely = favourite;
        return likely.thread == Thread.currentThread() ? likely : of(Thread.currentThread());
    }

    public static ThreadCounter of(Thread thread) {
        ThreadCounter[] all = threads;
        for (int i = all.length - 1; i >= 0; i--) {
            if (all[i].thread == thread) {
                return all[i];
            }
        }
        return register(thread);
    }

    /** A helper takes over the counter of one that has ended, so that a thread for each call needs only a few. */
    private static synchronized ThreadCounter register(Thread thread) {
        for (ThreadCounter old : threads) {
            if (old.thread == thread
                    || (old.role == ThreadCounter.HELPER && old.thread != null && !old.thread.isAlive())) {
                old.thread = thread;
                return old;
            }
        }
        if (threads.length >= MOST_THREADS) {
            return threads[threads.length - 1];
        }
        ThreadCounter added = new ThreadCounter(thread);
        added.setInCall(helpersInCall);
        ThreadCounter[] more = new ThreadCounter[threads.length + 1];
        System.arraycopy(threads, 0, more, 0, threads.length);
        more[threads.length] = added;
        threads = more;
        favourite = favourite.role == ThreadCounter.WORKER ? favourite : added;
        return added;
    }

    /** Marks this thread as one of JMH's. */
    public static ThreadCounter worker() {
        ThreadCounter own = own();
        if (own.role != ThreadCounter.WORKER) {
            own.role = ThreadCounter.WORKER;
            favourite = own;
        }
        return own;
    }

    public static ThreadCounter[] threads() {
        return threads.clone();
    }

    /** Keeps only these counters. Another thread that is still alive gets a new one. */
    public static synchronized void keep(ThreadCounter[] kept) {
        threads = kept;
        favourite = new ThreadCounter(null);
    }

    /** Sets whether what the helpers do from now on is part of a call. */
    public static void setHelpersInCall(boolean inCall) {
        if (inCall != helpersInCall) {
            switchHelpers(inCall);
        }
    }

    private static synchronized void switchHelpers(boolean inCall) {
        helpersInCall = inCall;
        for (ThreadCounter counter : threads) {
            if (counter.role == ThreadCounter.HELPER) {
                counter.setInCall(inCall);
            }
        }
    }

    public static void beginOneOff() {
        own().beginOneOff();
    }

    public static void endOneOff() {
        own().endOneOff();
    }

    static void addToTotal(ThreadCounter own, long more) {
        if (own.thread == counted && own.phase != ThreadCounter.ONE_OFF) {
            blocks += more;
            if (blocks > ceiling) {
                ceiling = Long.MAX_VALUE;
                throw STOP;
            }
        }
    }

    public static void draw() {
        if (counted != Thread.currentThread() && draws++ < DRAWS_TRACED) {
            for (StackTraceElement frame : Thread.currentThread().getStackTrace()) {
                drewInStaticInitialiser |= frame.getMethodName().equals("<clinit>");
            }
        }
    }

    public static void handler(Throwable exception) {
        if (counted == Thread.currentThread() && own().phase != ThreadCounter.ONE_OFF) {
            caught = exception;
        }
    }

    /** Starts the running total of this thread's blocks at zero, with a ceiling. */
    public static void start(long most) {
        blocks = 0;
        ceiling = most;
        counted = Thread.currentThread();
    }

    /** Gives the blocks since {@link #start}. */
    public static long stop() {
        counted = null;
        ceiling = Long.MAX_VALUE;
        return blocks;
    }
}

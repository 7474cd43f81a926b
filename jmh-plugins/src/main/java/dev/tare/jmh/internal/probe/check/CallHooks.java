package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.exchange.task.InProcess;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.TimeValue;

/** What JMH's loop and its {@code Blackhole} call, once a {@link CallRewriter} has changed them. */
public final class CallHooks {
    /**
     * It is set before each trial. The hooks run within the counted call, so they use none of the JDK's code to check
     * that.
     */
    @SuppressWarnings("NullAway.Init")
    private static CallListener listener;

    private static @Nullable Thread caller;
    private static ClassLoader loader = CallHooks.class.getClassLoader();

    private CallHooks() {}

    /** Runs one trial on one thread, for as long as the listener wants or the single shots last. */
    static void run(CheckTask.Case called, int shots, CallListener follower) throws RunnerException {
        runIterations(called, called.shot() > 0 ? Math.max(1, shots / called.shot()) : 1, follower);
    }

    /** Runs one trial on one thread, in which the listener ends each iteration that is no single shot. */
    static void runIterations(CheckTask.Case called, int iterations, CallListener follower) throws RunnerException {
        listener = follower;
        try {
            CallObserver.run(
                    called,
                    InProcess.options(called.benchmark(), called.params(), Mode.SingleShotTime)
                            .threads(1)
                            .measurementIterations(iterations)
                            .measurementBatchSize(called.shot() > 0 ? called.shot() : Integer.MAX_VALUE));
        } finally {
            caller = null;
        }
    }

    /** Runs two short iterations on all of the benchmark's threads, whose calls may have to wait for each other. */
    static void runTogether(CheckTask.Case called, CallListener follower) throws RunnerException {
        listener = follower;
        CallObserver.run(
                called,
                InProcess.options(
                                called.benchmark(),
                                called.params(),
                                called.shot() > 0 ? Mode.SingleShotTime : Mode.Throughput)
                        .threads(called.threads())
                        .measurementIterations(2)
                        .measurementTime(TimeValue.milliseconds(10))
                        .measurementBatchSize(Math.max(1, called.shot())));
    }

    /** Has JMH load benchmarks from this loader from now on. */
    static void loadFrom(ClassLoader benchmarks) {
        loader = benchmarks;
    }

    public static Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name, true, loader);
    }

    public static void fixture() {
        listener.fixture();
    }

    /** Whether a call of the benchmark's method is under way. */
    static boolean isInCall() {
        return caller != null;
    }

    public static void state(Object state) {
        listener.state(state);
    }

    public static boolean isOver(Object control) {
        return listener.isOver();
    }

    public static void enter() {
        caller = Thread.currentThread();
        listener.enter();
    }

    public static void output(@Nullable Object value) {
        if (Thread.currentThread().equals(caller)) {
            listener.output(value);
        }
    }

    public static void leave() {
        caller = null;
        listener.leave();
    }
}

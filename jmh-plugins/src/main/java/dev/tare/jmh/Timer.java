package dev.tare.jmh;

import dev.tare.core.internal.counting.CountFlaw;
import dev.tare.jmh.internal.fork.timer.CountingSwitch;
import dev.tare.jmh.internal.fork.timer.Meter;
import dev.tare.jmh.internal.fork.timer.Outputs;
import dev.tare.jmh.internal.fork.timer.ThreadTimer;
import dev.tare.jmh.internal.fork.timer.TimerRegistry;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Control;
import org.openjdk.jmh.infra.ThreadParams;

/**
 * Keeps preparation out of a benchmark's score, and adds figures to it. It is a per-thread JMH state: take it as an
 * argument of a benchmark, or of a fixture of a {@code Scope.Thread} state. All of one thread's timers act as one.
 *
 * <pre>{@code
 * private Inputs<int[]> arrays;
 *
 * @Setup public void prepare(Timer timer) { arrays = timer.inputs(() -> shuffled.clone()); }
 *
 * @Benchmark public int[] sort() { int[] a = arrays.next(); Arrays.sort(a); return a; }
 * }</pre>
 *
 * <p>JMH's own clock never stops, so its raw score includes the pauses. {@link dev.tare.jmh.profile.TimerProfiler}
 * takes them off, and reports the figures; without it, the timer prints a warning. Pauses and reported durations work
 * in every mode but sample mode.
 *
 * <p>In the cost models below, a <em>window</em> is what two clock reads put between them: some tens of nanoseconds,
 * which the profiler measures and takes off, and which can hide a part of that in work.
 */
@State(Scope.Thread)
public class Timer {
    private ThreadTimer timer = new ThreadTimer(System::nanoTime);

    /** For JMH. Outside JMH, as in a unit test of a benchmark, a timer works and reports nothing. */
    public Timer() {}

    /**
     * Stops timing. It does nothing if the timer is stopped already. The timer stays stopped from one operation to the
     * next, until {@link #start()} or {@link #reset()}.
     *
     * <p>Cost: one clock read. Each stop leaves one window in the score.
     */
    public final void stop() {
        timer.stop();
    }

    /**
     * Starts timing again. It does nothing if the timer is running, as it is to begin with.
     *
     * <p>Cost: one clock read. For work below 100 ns, {@link #inputs} is far more exact than a stop and a start.
     */
    public final void start() {
        timer.start();
    }

    /**
     * Discards what the current operation has taken so far, and times from here.
     *
     * <p>JMH tells nobody where one operation ends and the next begins, so <strong>the operation must end with
     * {@link #stop()}</strong>: {@code prepare(); timer.reset(); work(); timer.stop();}. What is discarded is the time
     * since the last stop. A benchmark that resets and does not end stopped gets a finding in place of a corrected
     * score.
     *
     * <p>Cost: one clock read, and the window of the stop.
     */
    public final void reset() {
        timer.reset();
    }

    /**
     * Makes a fresh input for every operation, untimed. Call this once, in a {@code @Setup} method.
     *
     * <p>Cost: {@link Inputs#next()} per operation, and one window per batch.
     */
    public final <T> Inputs<T> inputs(Supplier<? extends T> supplier) {
        return new Inputs<>(timer, supplier, input -> {});
    }

    /**
     * As {@link #inputs(Supplier)}, and passes every input that was made, used or not, to {@code teardown} exactly
     * once: untimed, after its batch or at the end of the iteration.
     *
     * <p>Cost: the same, since the teardown shares the batch's pause.
     */
    public final <T> Inputs<T> inputs(Supplier<? extends T> supplier, Consumer<? super T> teardown) {
        return new Inputs<>(timer, supplier, teardown);
    }

    /**
     * Returns a place to hand outputs over to. They are kept, and passed to {@code disposal} untimed, in batches and at
     * the end of the iteration. Call this once, in a {@code @Setup} method.
     *
     * <p>Cost: one store into an array per output, and one window per batch.
     */
    public final <T> Consumer<T> outputs(Consumer<? super T> disposal) {
        return new Outputs<>(timer, disposal);
    }

    /**
     * Reports a duration that the operation measured itself. In an iteration with any such report, the corrected time
     * is made up of the reported durations alone, so every operation should make one.
     *
     * <p>Cost: none in the corrected score. Nothing is taken off the durations either.
     *
     * @throws IllegalArgumentException if the duration is negative
     */
    public final void elapsed(long duration, TimeUnit unit) {
        if (duration < 0) {
            throw new IllegalArgumentException("a duration cannot be negative: " + duration + " " + unit);
        }
        if (CountingSwitch.ON) {
            CountingSwitch.note(CountFlaw.ELAPSED);
        }
        timer.meters().elapsed().accept((double) unit.toNanos(duration));
    }

    /**
     * Counts bytes, for the metric {@code byte-rate}: millions of bytes per second of corrected time, over all threads.
     * In the benchmark it adds to the count. In a trial or iteration fixture it declares the bytes of every call.
     *
     * <p>Cost: an addition, about a nanosecond; none in a fixture.
     */
    public final void bytes(long count) {
        timer.meters().bytes().accept((double) count);
    }

    /**
     * Counts items as {@link #bytes} counts bytes, for the metrics {@code item-rate} and {@code item-time}.
     *
     * <p>Cost: an addition, about a nanosecond; none in a fixture.
     */
    public final void items(long count) {
        timer.meters().items().accept((double) count);
    }

    /**
     * Returns a metric that is reported as the sum of its values per operation, in {@code unit/op}. Names and units are
     * made of letters, digits, spaces and {@code _ . / % -}.
     *
     * <p>Cost: an addition per value, about a nanosecond. This call is a map look-up, so make it in a fixture.
     *
     * @throws IllegalArgumentException if the name or unit is not allowed, or the name stands for another metric
     */
    public final DoubleConsumer perOperation(String name, String unit) {
        return timer.meters().named(name, unit, Meter.Kind.PER_OPERATION);
    }

    /** As {@link #perOperation}, at the same cost, for a metric that is reported as the mean of its values. */
    public final DoubleConsumer mean(String name, String unit) {
        return timer.meters().named(name, unit, Meter.Kind.MEAN);
    }

    /** As {@link #perOperation}, at the same cost, for a metric that is reported as the greatest of its values. */
    public final DoubleConsumer maximum(String name, String unit) {
        return timer.meters().named(name, unit, Meter.Kind.MAXIMUM);
    }

    /**
     * Turns on the metric {@code allocation}: the bytes that this thread allocates per operation while the timer runs.
     * What iteration fixtures allocate may count too, as under {@code -prof gc}. Call this in a {@code @Setup} method.
     *
     * <p>Cost: none in the score. The allocation counter is read inside each pause.
     *
     * @throws UnsupportedOperationException if the JVM does not count allocation for this thread
     */
    public final void countAllocation() {
        timer.countAllocation();
    }

    /** For JMH, which calls it before it hands the timer to anything else. */
    @Setup(Level.Trial)
    public final void beginTrial(ThreadParams thread) {
        timer = TimerRegistry.SHARED.timer(thread);
    }

    /** For JMH, which calls it before each iteration. */
    @Setup(Level.Iteration)
    public final void beginIteration(Control control, ThreadParams thread) {
        timer.open(TimerRegistry.SHARED.loop(control, thread));
    }

    /** For JMH, which calls it after each iteration. */
    @TearDown(Level.Iteration)
    public final void endIteration(ThreadParams thread) {
        timer.close().ifPresent(reading -> TimerRegistry.SHARED.submit(thread.getSubgroupIndex(), reading));
    }
}

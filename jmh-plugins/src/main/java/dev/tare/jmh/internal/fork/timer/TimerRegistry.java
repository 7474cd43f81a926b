package dev.tare.jmh.internal.fork.timer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.Control;
import org.openjdk.jmh.infra.ThreadParams;

/** Where the workers' timers and the timer profiler meet. JMH gives them no other way to. */
public final class TimerRegistry {
    public static final TimerRegistry SHARED = new TimerRegistry();

    private @Nullable Supplier<Map<Integer, MeasuredLoop.Uncertainty>> uncertainties;
    private final Map<Integer, List<TimerReading>> readings = new HashMap<>();
    private final Map<ThreadParams, ThreadTimer> timers = new WeakHashMap<>();
    private boolean warned;

    private TimerRegistry() {}

    /**
     * Called by the profiler before an iteration.
     *
     * @param byMember by the index of a method in its group
     */
    public synchronized void begin(Supplier<Map<Integer, MeasuredLoop.Uncertainty>> byMember) {
        uncertainties = byMember;
        readings.clear();
    }

    /** Called by the profiler after an iteration. Gives the threads' readings by the index of their method. */
    public synchronized Map<Integer, List<TimerReading>> end() {
        uncertainties = null;
        return Map.copyOf(readings);
    }

    /**
     * The timer of a worker. JMH makes a separate instance of a per-thread state for every argument that asks for one,
     * so a worker may have several timers, and they must all be the same.
     */
    public synchronized ThreadTimer timer(ThreadParams worker) {
        MeasuredLoop.warmUp();
        return timers.computeIfAbsent(
                worker, first -> new ThreadTimer(CountingSwitch.ON ? BatchSize.steadyClock() : System::nanoTime));
    }

    public synchronized MeasuredLoop loop(Control control, ThreadParams thread) {
        return new MeasuredLoop(
                control,
                uncertainties == null
                        ? MeasuredLoop.Uncertainty.NONE
                        : uncertainties.get().getOrDefault(thread.getSubgroupIndex(), MeasuredLoop.Uncertainty.NONE));
    }

    public synchronized void submit(int member, TimerReading reading) {
        if (uncertainties != null) {
            readings.computeIfAbsent(member, first -> new ArrayList<>()).add(reading);
        } else if (!warned && !reading.isEmpty()) {
            warned = true;
            System.err.println("WARNING: Tare: TimerProfiler is off, so "
                    + (reading.changesTime()
                            ? "JMH's score includes the time for which this benchmark pauses its Timer."
                            : "this benchmark's metrics are not reported.")
                    + " Use tare run, or add -prof dev.tare.jmh.profile.TimerProfiler.");
        }
    }
}

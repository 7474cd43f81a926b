package dev.tare.jmh.internal.probe.sharing;

import dev.tare.jmh.internal.exchange.WorkerThreads;
import dev.tare.jmh.internal.exchange.task.ClassFilter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Samples the accesses of all threads, and turns them into totals at the end of each iteration. */
final class AccessSampler implements AccessHook.Sink {
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    private static final Pattern WORKER = Pattern.compile(".*" + WorkerThreads.INFIX + "(\\d{1,5})");
    private static final LongSupplier CLOCK = System::nanoTime;
    private static final int MOST_THREADS = 512;
    private static final int REHEARSALS = 300;
    private static final ThreadLocal<@Nullable ThreadSamples> OWN = new ThreadLocal<>();

    private final ClassFilter filter;
    private final int workers;
    private final Thread harness = Thread.currentThread();

    private final List<ThreadSamples> all = new ArrayList<>();
    private final Map<Thread, Integer> otherThreads = new WeakHashMap<>();
    private boolean rehearsing;

    /** One thread's entries, with its number and the estimate of all its accesses. */
    record ThreadEntries(int thread, List<ThreadSamples.Entry> entries, long accesses) {}

    /** Makes a sampler on the thread that runs JMH, whose accesses it ignores. */
    AccessSampler(ClassFilter filter, int workers) {
        this.filter = filter;
        this.workers = workers;
    }

    @Override
    public void access(@Nullable Object holder, long where, int how) {
        ThreadSamples samples = own();
        if (!samples.busy && --samples.countdown <= 0) {
            samples.busy = true;
            try {
                samples.record(holder, where, how, this::source);
            } finally {
                samples.busy = false;
            }
        }
    }

    /**
     * Takes enough samples of nothing to load and link all that sampling needs. A real sample may interrupt code that
     * holds a lock of the class loader's, and would deadlock if it then had to load a class itself.
     */
    void rehearse() {
        ThreadSamples samples = own();
        rehearsing = true;
        samples.busy = false;
        AccessHook.connect(this);
        for (int take = 0; take < REHEARSALS; take++) {
            samples.countdown = 1;
            AccessHook.access(this, take / 2, Access.OFFSET + take % 2);
        }
        AccessHook.connect(null);
        samples.busy = true;
        rehearsing = false;
    }

    /** Turns sampling of the calling thread off or on, and returns whether it was off. */
    boolean mute(boolean muted) {
        ThreadSamples samples = own();
        boolean was = samples.busy;
        samples.busy = muted;
        return was;
    }

    /** Takes what has been sampled. Call it with the probe disconnected. */
    synchronized List<ThreadEntries> drainAll() {
        List<ThreadEntries> threads = new ArrayList<>();
        for (ThreadSamples samples : all) {
            Map.Entry<List<ThreadSamples.Entry>, Long> drained = samples.drain();
            if (!drained.getKey().isEmpty()) {
                threads.add(new ThreadEntries(number(samples.thread), drained.getKey(), drained.getValue()));
            }
        }
        all.removeIf(samples -> !samples.thread.isAlive());
        return threads;
    }

    /** Nothing here may run instrumented code before the thread is marked busy. */
    private ThreadSamples own() {
        ThreadSamples samples = OWN.get();
        if (samples == null) {
            samples = new ThreadSamples(workers, CLOCK);
            samples.busy = true;
            OWN.set(samples);
            synchronized (this) {
                if (!samples.thread.equals(harness) && all.size() < MOST_THREADS) {
                    all.add(samples);
                    samples.busy = false;
                }
            }
        }
        return samples;
    }

    /** JMH's workers keep their numbers, from 1. Threads that the benchmark started come after them. */
    private int number(Thread thread) {
        Matcher worker = WORKER.matcher(thread.getName());
        return worker.matches()
                ? Integer.parseInt(worker.group(1))
                : otherThreads.computeIfAbsent(thread, unseen -> workers + 1 + otherThreads.size());
    }

    /**
     * The line that is answerable for the current access: the innermost one outside the JDK. Empty if that is in a
     * class that is not covered, or if a worker is outside JMH's measured loop, in a trial or iteration fixture for
     * example.
     */
    private Optional<String> source() {
        List<StackWalker.StackFrame> frames =
                STACK.walk(stack -> stack.dropWhile(frame -> frame.getDeclaringClass() != AccessHook.class)
                        .skip(1)
                        .toList());
        boolean underJmh =
                frames.stream().anyMatch(frame -> frame.getClassName().contains(".jmh_generated."));
        boolean inLoop = frames.stream().anyMatch(frame -> frame.getMethodName().endsWith("_jmhStub"));
        if (underJmh && !inLoop) {
            return Optional.empty();
        }
        return frames.stream()
                .filter(frame -> !isJdk(frame))
                .findFirst()
                .filter(frame ->
                        filter.answersFor(frame.getClassName(), frames.get(0).getClassName()) || rehearsing)
                .map(frame -> Objects.requireNonNullElse(frame.getFileName(), frame.getClassName()) + ":"
                        + Math.max(0, frame.getLineNumber()));
    }

    private static boolean isJdk(StackWalker.StackFrame frame) {
        return ClassFilter.isJdk(frame.getDeclaringClass().getClassLoader());
    }
}

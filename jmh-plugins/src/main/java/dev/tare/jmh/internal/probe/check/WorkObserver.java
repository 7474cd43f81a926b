package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.Coverage;
import dev.tare.jmh.internal.exchange.IndirectCall;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.WorkCount;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.exchange.task.ProbeFiles;
import dev.tare.jmh.internal.fork.timer.PauseListener;
import dev.tare.jmh.internal.probe.agent.Agent;
import dev.tare.jmh.internal.probe.work.Entropy;
import dev.tare.jmh.internal.probe.work.IdentityHashes;
import dev.tare.jmh.internal.probe.work.OpenedFiles;
import dev.tare.jmh.internal.probe.work.OpeningRewriter;
import dev.tare.jmh.internal.probe.work.Tally;
import dev.tare.jmh.internal.probe.work.ThreadCounter;
import dev.tare.jmh.internal.probe.work.WorkCounter;
import dev.tare.jmh.internal.probe.work.WorkRewriter;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;

/** Counts the work of one benchmark after another, each as if it were the first in its JVM. */
final class WorkObserver implements CallObserver {
    private static final int MOST_TRIALS = 4;
    private static final int MOST_THREADS_LEFT = 100;

    private final WorkRewriter rewriter = new WorkRewriter(WorkRewriter.Purpose.WORK);
    private final OpeningRewriter opening = new OpeningRewriter();
    private final Optional<IdentityHashes> hashes = IdentityHashes.ofThisJvm(Agent.instrumentation());
    private final Properties properties = (Properties) System.getProperties().clone();
    private final Locale locale = Locale.getDefault();
    private final Duration limit;
    /** Whether this JVM cannot give another trial a fresh state. */
    private volatile boolean spoilt;

    /** Whether the benchmarks so far have left too much behind for another. */
    private volatile boolean leftBehind;

    /** Takes the time for one benchmark. */
    @SuppressWarnings("StaticAssignmentInConstructor") // The hooks are static, and a JVM has one observer.
    WorkObserver(Duration limit) {
        this.limit = limit;
        // The hooks are loaded before class loading itself depends on them.
        OpenedFiles.open("");
        Entropy.reset();
        Entropy.beforeHashCode(this);

        ignoreOtherThreads();
        PauseListener.install(running -> {
            WorkCounter.own().setPaused(!running);
            WorkCounter.setHelpersInCall(running && CallHooks.isInCall());
        });
        hashes.ifPresent(hasher -> hasher.accept(new Object()));
        rewriter.install(Agent.instrumentation());
        opening.install(Agent.instrumentation());
        new CallRewriter(false).install(Agent.instrumentation());
        Entropy.hasher = hashes.orElse(null);
    }

    @Override
    public ProbeAnswer observe(CheckTask.Case called) throws RunnerException {
        long start = System.nanoTime();
        opening.take();
        List<CountedTrial> trials = new ArrayList<>(List.of(trial(called, 0)));
        CountedTrial first = trials.get(0);
        if (!rewriter.skipped().isEmpty()) {
            spoilt = true;
            return ProbeAnswer.failed("it uses a class that cannot be counted: "
                    + rewriter.skipped().get(0));
        }
        if (first.windows.isEmpty()) {
            return ProbeAnswer.failed("its loop could not be instrumented");
        }
        while (first.mayVary && !spoilt && !isEnough(trials) && hasTimeForMore(System.nanoTime() - start, trials)) {
            trials.add(trial(called, first.calls));
        }
        Coverage coverage = new Coverage(
                trials.stream().flatMap(trial -> trial.methods.stream()).collect(Collectors.toSet()),
                trials.stream().flatMap(trial -> trial.indirect.stream()).collect(Collectors.toSet()),
                opening.take());
        return new ProbeAnswer(
                new WorkCount(
                        first.mayVary ? windows(trials) : first.windows,
                        Runtime.version().toString(),
                        first.cost,
                        coverage),
                "");
    }

    @Override
    public boolean needsNewJvm() {
        return spoilt || leftBehind;
    }

    /**
     * A further trial needs time for two, lest it overrun the limit. The second needs none to spare: without it there
     * is no interval, and the first has paid for rewriting the classes.
     */
    private boolean hasTimeForMore(long spentNs, List<CountedTrial> trials) {
        int reserved = Math.min(2, trials.size());
        return spentNs * (trials.size() + reserved) < limit.toNanos() * trials.size();
    }

    /** Two equal counts clear a clock of having a say. Threads may agree twice by luck. */
    private static boolean isEnough(List<CountedTrial> trials) {
        return trials.size() >= MOST_TRIALS
                || (trials.size() == 2
                        && !trials.get(0).concurrent
                        && windows(trials).stream().allMatch(WorkCount.Window::isExact));
    }

    private static List<WorkCount.Window> windows(List<CountedTrial> trials) {
        return IntStream.range(0, trials.get(0).windows.size())
                .mapToObj(place -> WorkCount.Window.of(trials.stream()
                        .filter(trial -> place < trial.windows.size())
                        .map(trial -> trial.windows.get(place))
                        .toList()))
                .toList();
    }

    /** Code that cannot live in a second class loader gets the JVM's own, and so the JVM to itself. */
    private CountedTrial trial(CheckTask.Case called, long calls) throws RunnerException {
        try (FreshClasses classes =
                new FreshClasses(hashes.<Consumer<Object>>map(hasher -> hasher).orElse(type -> {}))) {
            return trial(called, calls, classes);
        } catch (RunnerException e) {
            Throwable cause = ProbeFiles.rootCause(e);
            if (!(cause instanceof LinkageError
                    || cause instanceof ClassCastException
                    || cause instanceof ServiceConfigurationError)) {
                throw e;
            }
            spoilt = true;
            return trial(called, calls, ClassLoader.getSystemClassLoader());
        } catch (IOException e) {
            throw new RunnerException(e);
        }
    }

    private CountedTrial trial(CheckTask.Case called, long calls, ClassLoader classes) throws RunnerException {
        ignoreOtherThreads();
        rewriter.catchUp(Agent.instrumentation());
        System.setProperties((Properties) properties.clone());
        Locale.setDefault(locale);
        Thread.currentThread().setContextClassLoader(classes);
        CallHooks.loadFrom(classes);
        hashes.ifPresent(IdentityHashes::reset);
        Entropy.reset();
        Tally.take(rewriter);
        try {
            CountedTrial trial = CountedTrial.run(rewriter, called, calls);
            // A native library belongs to the first loader that asks for it, and so does a class that the JDK keeps.
            spoilt |= trial.indirect.stream().anyMatch(IndirectCall.NATIVE::isKindOf) || rewriter.takeSharedLoad();
            return trial;
        } finally {
            WorkCounter.setHelpersInCall(false);
            Runtime jvm = Runtime.getRuntime();
            if (jvm.totalMemory() - jvm.freeMemory() > jvm.maxMemory() / 2) {
                System.gc();
            }
            leftBehind = jvm.totalMemory() - jvm.freeMemory() > jvm.maxMemory() / 2
                    || Thread.activeCount() > MOST_THREADS_LEFT
                    || hasBusyThreads();
        }
    }

    private static boolean hasBusyThreads() {
        long before = Tally.ofHelpers();
        if (Stream.of(WorkCounter.threads())
                .anyMatch(counter -> counter.role == ThreadCounter.HELPER
                        && counter.thread != null
                        && counter.thread.getState() == Thread.State.RUNNABLE)) {
            LockSupport.parkNanos(5_000_000);
        }
        return Tally.ofHelpers() > before;
    }

    /** Only the JDK's common pool may work for a benchmark that has not started it. */
    private static void ignoreOtherThreads() {
        WorkCounter.keep(Stream.of(WorkCounter.threads())
                .filter(counter -> counter.thread != null && counter.thread.isAlive())
                .toArray(ThreadCounter[]::new));
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (!(thread instanceof ForkJoinWorkerThread)) {
                WorkCounter.of(thread).role = ThreadCounter.IGNORED;
            }
        }
    }
}

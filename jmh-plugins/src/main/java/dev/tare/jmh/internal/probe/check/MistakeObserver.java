package dev.tare.jmh.internal.probe.check;

import dev.tare.core.internal.stats.Draws;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.task.CallReport;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.exchange.task.DataReport;
import dev.tare.jmh.internal.probe.agent.Agent;
import dev.tare.jmh.internal.probe.work.ThreadCounter;
import dev.tare.jmh.internal.probe.work.WorkCounter;
import dev.tare.jmh.internal.probe.work.WorkRewriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.openjdk.jmh.runner.RunnerException;

/** Counts the blocks of each call for the rules of {@code check}, and notes what else the calls do. */
final class MistakeObserver implements CallObserver {
    private static final int MOST_SHOTS = 16;
    private static final long MOST_FOR_FURTHER_TRIALS_NS = 1_000_000_000;
    private static final int MOST_CALLS_OF_FURTHER_TRIALS = 20;
    private static final int MOST_DRAWS = 6;
    private static final long DRAWING_NS = 250_000_000;

    private final WorkRewriter rewriter = new WorkRewriter(WorkRewriter.Purpose.MISTAKES);
    private final RetainedSize retained = new RetainedSize(Agent.instrumentation());
    private final ConsoleWatch console = ConsoleWatch.install();

    /** The benchmarks whose classes are loaded, and those whose class drew unseeded values when it was. */
    private final Set<String> linked = new HashSet<>();

    private final Set<String> drewOnce = new HashSet<>();
    private boolean spoilt;

    MistakeObserver() {
        rewriter.install(Agent.instrumentation());
        new CallRewriter(false).install(Agent.instrumentation());
    }

    @Override
    public ProbeAnswer observe(CheckTask.Case called) throws RunnerException {
        rewriter.catchUp(Agent.instrumentation());
        WorkCounter.keep(new ThreadCounter[0]);
        StrayThreads strays = new StrayThreads();
        LazyResults lazy = new LazyResults();
        String owner = called.benchmark().substring(0, called.benchmark().lastIndexOf('.'));
        WorkCounter.draws = 0;
        WorkCounter.drewInStaticInitialiser = false;
        if (linked.add(called.benchmark()) || !called.brief()) {
            CallHooks.run(called, 1, lazy);
        }
        if (WorkCounter.drewInStaticInitialiser) {
            drewOnce.add(owner);
        }
        CallRecorder recorder =
                new CallRecorder(retained, rewriter, called.brief() ? CallRecorder.FIRST_CALLS : Long.MAX_VALUE);
        long start = System.nanoTime();
        WorkTrial trial = new WorkTrial(recorder, console, strays);
        boolean tornDown = trial.run(called, MOST_SHOTS);
        if (recorder.calls() == 0) {
            return ProbeAnswer.failed("its loop could not be instrumented");
        }
        CallReport report =
                trial.report(lazy.deferred(), drewOnce.contains(owner), tornDown ? strays.find() : List.of());
        spoilt = !report.threads().isEmpty();
        if (!called.brief() && called.shot() == 0 && !spoilt) {
            report = report.with(later(called, report, recorder, System.nanoTime() - start));
        }
        return new ProbeAnswer(
                called.brief() || report.delegates() || (WorkCounter.draws == 0 && !drewOnce.contains(owner))
                        ? report
                        : report.withDraws(draws(called, report.counts().first())),
                "");
    }

    @Override
    public boolean needsNewJvm() {
        return spoilt;
    }

    /**
     * Makes the further trials that a benchmark with other threads, or with a fixture for each iteration, calls for.
     * One that is slow gets none.
     */
    private DataReport later(CheckTask.Case called, CallReport report, CallRecorder first, long trialNs)
            throws RunnerException {
        LaterIterations iterations = new LaterIterations(retained, first.calls());
        HandedOverWork handedOver = new HandedOverWork();
        boolean quick = first.shortenedNs(trialNs, MOST_CALLS_OF_FURTHER_TRIALS) < MOST_FOR_FURTHER_TRIALS_NS;
        try {
            if (quick && report.delegates()) {
                CallHooks.run(called, 1, handedOver);
            } else if (quick && LaterIterations.haveFixtures(first.states())) {
                CallHooks.runIterations(called, LaterIterations.ITERATIONS, iterations);
            }
        } finally {
            WorkCounter.stop();
        }
        return report.data().with(iterations.iterations(), handedOver.stopsWaiting());
    }

    private List<List<Long>> draws(CheckTask.Case called, List<Long> first) throws RunnerException {
        List<List<Long>> draws = new ArrayList<>(List.of(first));
        long start = System.nanoTime();
        while (draws.size() < MOST_DRAWS
                && Draws.spread(draws).isEmpty()
                && (draws.size() < 2 || System.nanoTime() - start < DRAWING_NS)) {
            CallRecorder recorder = new CallRecorder(retained, rewriter, first.size());
            try {
                CallHooks.run(called, MOST_SHOTS, recorder);
            } finally {
                WorkCounter.stop();
            }
            draws.add(recorder.counts().first());
        }
        return draws;
    }
}

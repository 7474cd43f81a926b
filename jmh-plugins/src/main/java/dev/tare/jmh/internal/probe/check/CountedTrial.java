package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.IndirectCall;
import dev.tare.jmh.internal.exchange.WorkCount;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.probe.work.CountedMethod;
import dev.tare.jmh.internal.probe.work.Tally;
import dev.tare.jmh.internal.probe.work.WorkByMethod;
import dev.tare.jmh.internal.probe.work.WorkRewriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.openjdk.jmh.runner.RunnerException;

/** One trial of a benchmark, from its set-up to its teardown, with its work counted. */
final class CountedTrial {
    private final WorkRewriter rewriter;
    private final CheckTask.Case called;
    final Set<String> methods = new HashSet<>();
    final Set<String> indirect = new HashSet<>();
    final List<WorkCount.Window> windows = new ArrayList<>();
    WorkCount.Cost cost = new WorkCount.Cost(0, 0, Double.NaN);
    long calls;

    /** Whether threads or a clock may have had a say in the count. */
    boolean mayVary;

    /** Whether threads have. */
    boolean concurrent;

    private CountedTrial(WorkRewriter rewriter, CheckTask.Case called) {
        this.rewriter = rewriter;
        this.called = called;
    }

    /** Takes the number of calls that an earlier trial has made, or 0 for the first. */
    static CountedTrial run(WorkRewriter rewriter, CheckTask.Case called, long calls) throws RunnerException {
        CountedTrial trial = new CountedTrial(rewriter, called);
        if (called.threads() > 1) {
            trial.runTogether();
        } else {
            trial.runAlone(called.shot() > 0 ? 2L * called.shot() : calls);
        }
        return trial;
    }

    private void runAlone(long mostCalls) throws RunnerException {
        CountedCalls listener = new CountedCalls(rewriter, this::observe, Math.max(1, called.shot()), mostCalls);
        CallHooks.run(called, 2 * called.shot(), listener);
        observe(Tally.take(rewriter));
        calls = listener.calls();
        for (CountedCalls.Stretch stretch : listener.stretches()) {
            double operations = stretch.calls() / called.callsPerOperation();
            // The first two windows are equally long, and are told apart by the calls up to their end.
            windows.add(WorkByMethod.of(
                    stretch.tally(),
                    stretch.equals(listener.stretches().get(listener.stretches().size() - 1)) ? calls : calls / 2,
                    operations));
            cost = new WorkCount.Cost(
                    (double) listener.setUpNs(),
                    (double) stretch.elapsedNs() / stretch.calls(),
                    stretch.bytes() / operations);
        }
    }

    private void runTogether() throws RunnerException {
        ConcurrentCalls listener = new ConcurrentCalls();
        long start = System.nanoTime();
        CallHooks.runTogether(called, listener);
        Tally tally = Tally.take(rewriter);
        observe(tally);
        concurrent = true;
        mayVary = true;
        if (listener.calls() > 0) {
            windows.add(WorkByMethod.of(tally, 0, listener.calls() / called.callsPerOperation()));
            cost = new WorkCount.Cost(
                    0,
                    (double) (System.nanoTime() - start) * called.threads() / (listener.calls() + called.threads()),
                    Double.NaN);
        }
    }

    private void observe(Tally tally) {
        concurrent |= tally.isHelped();
        mayVary = mayVary || concurrent || tally.readClock();
        for (CountedMethod method : tally.methods()) {
            if (!method.jdk()) {
                methods.add(method.key());
                for (CountedMethod.Site site : method.calls()) {
                    if (site.owner().startsWith("java/") && tally.countInAnyPhase(method, site.slot()) > 0) {
                        IndirectCall.of(site.owner(), site.name())
                                .ifPresent(kind -> indirect.add(kind.in(method.key())));
                    }
                }
            }
        }
    }
}

package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.IndirectCall;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.exchange.task.InProcess;
import dev.tare.jmh.internal.probe.agent.Agent;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.TimeValue;

/** Records what one short iteration runs, on all of the benchmark's threads. */
final class CoverageObserver implements CallObserver {
    private static final TimeValue ITERATION = TimeValue.milliseconds(10);

    private final CoverageRewriter rewriter = new CoverageRewriter();

    CoverageObserver() {
        // The hook and the patterns are loaded before class loading itself depends on them.
        CoverageHook.open("");
        IndirectCall.of("java/lang/Class", "forName");
        rewriter.wants("", getClass().getClassLoader());
        rewriter.install(Agent.instrumentation());
        CoverageHook.OPENED.clear();
    }

    @Override
    public ProbeAnswer observe(CheckTask.Case called) throws RunnerException {
        CallObserver.run(
                called,
                InProcess.options(
                                called.benchmark(),
                                called.params(),
                                called.shot() > 0 ? Mode.SingleShotTime : Mode.Throughput)
                        .threads(called.threads())
                        .measurementIterations(1)
                        .measurementTime(ITERATION)
                        .measurementBatchSize(Math.max(1, called.shot())));
        return new ProbeAnswer(rewriter.take(), "");
    }
}

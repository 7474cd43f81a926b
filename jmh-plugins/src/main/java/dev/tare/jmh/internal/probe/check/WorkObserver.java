package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.exchange.task.InProcess;
import dev.tare.jmh.internal.probe.agent.Agent;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.RunnerException;

/** Counts the work of each call. */
final class WorkObserver implements CallObserver {
    private static final int MOST_SHOTS = 16;

    private final WorkRewriter rewriter = new WorkRewriter();
    private final RetainedSize retained = new RetainedSize(Agent.instrumentation());

    WorkObserver() {
        rewriter.install(Agent.instrumentation());
    }

    /** A first trial loads and links the classes, so that the first call of the second does only its own work. */
    @Override
    public ProbeAnswer observe(CheckTask.Case called) throws RunnerException {
        trial(called, 1);
        CallRecorder recorder = trial(called, Long.MAX_VALUE);
        return recorder.calls() == 0
                ? ProbeAnswer.failed("its loop could not be instrumented")
                : new ProbeAnswer(recorder.counts(), "");
    }

    private CallRecorder trial(CheckTask.Case called, long mostCalls) throws RunnerException {
        CallRecorder recorder = new CallRecorder(retained, rewriter, mostCalls);
        CallRecorder.use(recorder);
        try {
            CallObserver.run(
                    called,
                    InProcess.options(called.benchmark(), called.params(), Mode.SingleShotTime)
                            .threads(1)
                            .measurementIterations(
                                    called.shot() > 0 && mostCalls > 1 ? Math.max(1, MOST_SHOTS / called.shot()) : 1)
                            .measurementBatchSize(called.shot() > 0 ? called.shot() : Integer.MAX_VALUE));
        } finally {
            WorkCounter.counted = null;
        }
        return recorder;
    }
}

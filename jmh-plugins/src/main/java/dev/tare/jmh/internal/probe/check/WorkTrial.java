package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.task.CallReport;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.exchange.task.DataReport;
import dev.tare.jmh.internal.exchange.task.ProbeFiles;
import dev.tare.jmh.internal.probe.work.WorkCounter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;

/** The trial whose calls are counted. If the states hold uniform arrays, it ends with one call on varied ones. */
final class WorkTrial implements CallListener {
    private static final int MOST_FUTURES = 4;

    private final CallRecorder recorder;
    private final ConsoleWatch console;
    private final StrayThreads threads;
    private final List<Future<?>> futures = new ArrayList<>(MOST_FUTURES);
    private long pendingFutures;
    private @Nullable StateInputs initial;
    private Map<String, CallReport.Input> inputs = Map.of();
    private List<Runnable> undo = List.of();
    private final Map<String, DataReport.Value> fields = new TreeMap<>();

    /** Before the first call, after it, and after the last. */
    private final List<FloatingValues> floats = new ArrayList<>();

    private boolean counted;
    private boolean delegates;
    private long variedWork;

    WorkTrial(CallRecorder recorder, ConsoleWatch console, StrayThreads threads) {
        this.threads = threads;
        this.recorder = recorder;
        this.console = console;
        console.reset();
    }

    /**
     * Runs the trial, and tells whether it came to its teardown. What varied content makes it throw is no fault of its
     * own.
     */
    boolean run(CheckTask.Case called, int shots) throws RunnerException {
        try {
            CallHooks.run(called, shots, this);
            return true;
        } catch (RunnerException e) {
            if (undo.isEmpty()) {
                throw e;
            }
            variedWork = ProbeFiles.rootCause(e) instanceof StackOverflowError ? WorkCounter.blocks : variedWork;
            return false;
        } finally {
            WorkCounter.stop();
            undo.forEach(Runnable::run);
        }
    }

    CallReport report(
            CallReport.@Nullable Deferred deferred,
            boolean drewInStaticInitialiser,
            List<CallReport.StrayThread> strays) {
        return new CallReport(
                recorder.counts(),
                deferred,
                pendingFutures,
                console.printed(),
                inputs,
                variedWork,
                List.of(),
                delegates,
                drewInStaticInitialiser,
                strays,
                new DataReport(
                        fields,
                        floats.size() < 3 ? Map.of() : floats.get(2).ruinedSince(floats.get(0), floats.get(1)),
                        recorder.lastWork(),
                        List.of(),
                        false));
    }

    @Override
    public void state(Object state) {
        recorder.state(state);
    }

    @Override
    public boolean isOver() {
        if (initial == null) {
            initial = new StateInputs(recorder.states());
            ObjectFields.forEach(recorder.states(), (field, value) -> fields.put(field, ValueLeaves.digest(value)));
            floats.add(new FloatingValues(recorder.states()));
        }
        if (counted || !recorder.isOver()) {
            return counted;
        }
        counted = true;
        floats.add(new FloatingValues(recorder.states()));
        delegates = !threads.started().isEmpty();
        StateInputs now = new StateInputs(recorder.states());
        inputs = now.unchangedSince(initial);
        undo = now.vary();
        return undo.isEmpty();
    }

    @Override
    public void enter() {
        if (counted) {
            WorkCounter.start(4 * recorder.later() + 1_000);
        } else {
            recorder.enter();
        }
    }

    @Override
    public void output(@Nullable Object value) {
        Thread thread = WorkCounter.counted;
        WorkCounter.counted = null;
        Object last = value instanceof ArrayList<?> list && !list.isEmpty()
                ? list.get(list.size() - 1)
                : value instanceof Object[] array && array.length > 0 ? array[array.length - 1] : value;
        if (last instanceof Future<?> future && futures.size() < MOST_FUTURES) {
            futures.add(future);
        }
        WorkCounter.counted = thread;
    }

    @Override
    public void leave() {
        long blocks = WorkCounter.stop();
        WorkCounter.worker().setInCall(false);
        if (counted) {
            variedWork = blocks;
            return;
        }
        boolean pending = false;
        for (int i = 0; i < futures.size(); i++) {
            pending |= !futures.get(i).isDone();
        }
        pendingFutures += pending ? 1 : 0;
        futures.clear();
        recorder.leave();
        if (recorder.calls() == 1) {
            floats.add(new FloatingValues(recorder.states()));
            recorder.resume();
        }
        console.endCall(recorder.calls());
    }
}

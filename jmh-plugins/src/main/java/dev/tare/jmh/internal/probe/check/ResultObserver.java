package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.ResultValues;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.probe.agent.Agent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.RunnerException;

/** Keeps what the first calls return or give to a {@code Blackhole}. Several values of one call count as a list. */
final class ResultObserver implements CallObserver {
    private static final int MOST_CALLS = 256;
    private static final int MOST_VALUES = 40_000;
    private static final long MOST_NS = 200_000_000;

    ResultObserver() {
        new CallRewriter(true).install(Agent.instrumentation());
    }

    @Override
    public ProbeAnswer observe(CheckTask.Case called) throws RunnerException {
        if (new BenchmarkListEntry(called.entry()).getThreadGroups().length > 1) {
            return ProbeAnswer.failed("it needs partner threads");
        }
        Trial trial = new Trial();
        CallHooks.run(called, MOST_CALLS, trial);
        return new ProbeAnswer(new ResultValues(trial.calls), "");
    }

    private static final class Trial implements CallListener {
        final List<Map<String, String>> calls = new ArrayList<>();
        private ValueLeaves values = new ValueLeaves(0);
        private int outputs;
        private int kept;
        private long started;

        @Override
        public boolean isOver() {
            return !calls.isEmpty()
                    && (calls.size() >= MOST_CALLS
                            || kept >= MOST_VALUES
                            || values.isFull()
                            || (calls.size() > 1 && System.nanoTime() - started > MOST_NS));
        }

        @Override
        public void enter() {
            values = new ValueLeaves(MOST_VALUES);
            outputs = 0;
        }

        /** It is read at once, since the call may go on to change it. */
        @Override
        public void output(@Nullable Object value) {
            values.add(values.isFull() ? "" : "[" + outputs + "]", value);
            outputs++;
        }

        @Override
        public void leave() {
            Map<String, String> leaves =
                    new LinkedHashMap<>(outputs > 1 ? Map.of(ResultValues.SIZE, Integer.toString(outputs)) : Map.of());
            values.leaves()
                    .forEach((path, text) -> leaves.put(outputs == 1 ? path.substring("[0]".length()) : path, text));
            kept += leaves.values().stream()
                    .mapToInt(text -> 1 + text.length() / 32)
                    .sum();
            started = calls.isEmpty() ? System.nanoTime() : started;
            calls.add(leaves);
        }
    }
}

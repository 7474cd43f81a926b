package dev.tare.jmh.internal.exec;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.Origin;
import dev.tare.jmh.internal.launch.Callgrind;
import dev.tare.jmh.internal.launch.Harness;
import dev.tare.jmh.internal.terminal.Progress;
import dev.tare.jmh.internal.terminal.StatusLog;
import dev.tare.reporter.internal.files.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs programs in turns, so that the machine's drift hits all alike. One that fails drops out, and the others go on.
 */
public final class ExecRun {
    private static final int FEWEST_RUNS = 10;
    private static final int MOST_RUNS = 1_000;
    private static final Duration USUAL_TIME = Duration.ofSeconds(3);
    private static final int COUNTED_RUNS = 3;

    /** Java's own way to a process is slow until it has been taken this often. */
    private static final int EMPTY_STARTS = 30;

    /** Empty starts come this many at a time, once in as many runs. One before each run would warm the way for it. */
    private static final int BURST = 10;

    private final Map<Program, Timings> timings = new LinkedHashMap<>();
    private final Map<Program, Stage> stages = new LinkedHashMap<>();
    private final Conditions conditions;
    private final Plan plan;
    private final Progress progress;
    private volatile boolean stopped;
    private volatile boolean ended;

    /**
     * How often to run.
     *
     * @param runs null for at least ten, and as many as fill three seconds
     * @param callgrind null not to count instructions
     * @param keep where to keep Callgrind's files, if anywhere
     */
    public record Plan(
            int warmups,
            @Nullable Integer runs,
            @Nullable Callgrind callgrind,
            @Nullable Path keep) {}

    private interface Step {
        void take(Stage stage, Timings own) throws IOException, InterruptedException;
    }

    public ExecRun(List<Program> programs, Conditions conditions, Plan plan, StatusLog log) {
        programs.forEach(program -> timings.put(program, new Timings(program.id())));
        this.conditions = conditions;
        this.plan = plan;
        this.progress = new Progress(log, System::nanoTime);
    }

    public void run() {
        try {
            for (Program program : timings.keySet()) {
                stages.put(program, new Stage(program, conditions));
            }
            each(0, (stage, own) -> {
                stage.setUp();
                IntStream.range(0, EMPTY_STARTS).forEach(i -> stage.startNothing());
            });
            for (int i = 0; i < plan.warmups(); i++) {
                each(i, (stage, own) -> stage.run(List.of()));
            }
            measure();
            Callgrind callgrind = plan.callgrind();
            for (int i = 0; callgrind != null && i < COUNTED_RUNS; i++) {
                each(i, (stage, own) -> own.add(stage.count(callgrind, plan.keep())));
            }
            stages.keySet().forEach(program -> take(program, (stage, own) -> stage.tearDown()));
            ended = true;
        } catch (IOException e) {
            throw BadInputException.cannot("create", "a temporary folder", e);
        } finally {
            stages.values().forEach(Stage::close);
        }
    }

    /** Ends the run where it stands, from any thread, and gives what it has finished. */
    public Harness.Outcome stop(Origin origin) {
        stopped = true;
        if (!ended) {
            timings.values().forEach(own -> own.fail("interrupted"));
        }
        return new Harness.Outcome(
                timings.values().stream()
                        .flatMap(own -> own.measurement(origin).stream())
                        .toList(),
                timings.values().stream().flatMap(own -> own.failure().stream()).toList());
    }

    private void measure() {
        long start = System.nanoTime();
        long budgetNs = timings.size() * USUAL_TIME.toNanos();
        int fewest = Objects.requireNonNullElse(plan.runs(), FEWEST_RUNS);
        for (int done = 0;
                timings.values().stream().anyMatch(own -> own.failure().isEmpty());
                done++) {
            long spentNs = System.nanoTime() - start;
            long leftNs = Math.max(
                    spentNs / Math.max(1, done) * (fewest - done),
                    plan.runs() == null && done < MOST_RUNS ? budgetNs - spentNs : 0);
            if (done >= fewest && leftNs <= 0) {
                return;
            }
            progress.showPlanned(timings.keySet().iterator().next().id(), "run " + (done + 1), leftNs);
            if (done % BURST == 0) {
                each(done, (stage, own) -> IntStream.range(0, BURST).forEach(i -> own.addStart(stage.startNothing())));
            }
            each(done, (stage, own) -> own.addRun(stage.run(List.of())));
        }
    }

    /** Each round begins with another program. */
    private void each(int round, Step step) {
        List<Program> order = new ArrayList<>(stages.keySet());
        Collections.rotate(order, -round);
        order.stream()
                .filter(program ->
                        requireNonNull(timings.get(program)).failure().isEmpty())
                .forEach(program -> take(program, step));
    }

    private void take(Program program, Step step) {
        Timings own = requireNonNull(timings.get(program));
        try {
            if (!stopped) {
                step.take(requireNonNull(stages.get(program)), own);
            }
        } catch (IOException e) {
            own.fail(String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}

package dev.tare.cli.internal.launcher.exec;

import static java.util.Objects.requireNonNull;

import dev.tare.cli.internal.exchange.RunOutcome;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.exchange.Progress;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.jmh.internal.process.Callgrind;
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

    /** Java's code for starting a process is slow until it has run this often. */
    private static final int EMPTY_STARTS = 30;

    /**
     * Empty starts come this many at a time, once in as many runs. One before each run would warm the caches for it.
     */
    private static final int BURST = 10;

    private final Map<Program, ProgramTimings> timings = new LinkedHashMap<>();
    private final Map<Program, Sandbox> sandboxes = new LinkedHashMap<>();
    private final SandboxSettings settings;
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
        void take(Sandbox sandbox, ProgramTimings own) throws IOException, InterruptedException;
    }

    public ExecRun(List<Program> programs, SandboxSettings settings, Plan plan, StatusLog log) {
        programs.forEach(program -> timings.put(program, new ProgramTimings(program.id())));
        this.settings = settings;
        this.plan = plan;
        this.progress = new Progress(log, System::nanoTime);
    }

    public void run() {
        try {
            for (Program program : timings.keySet()) {
                sandboxes.put(program, new Sandbox(program, settings));
            }
            each(0, (sandbox, own) -> {
                sandbox.setUp();
                IntStream.range(0, EMPTY_STARTS).forEach(i -> sandbox.startNothing());
            });
            for (int i = 0; i < plan.warmups(); i++) {
                each(i, (sandbox, own) -> sandbox.run(List.of()));
            }
            measure();
            Callgrind callgrind = plan.callgrind();
            for (int i = 0; callgrind != null && i < COUNTED_RUNS; i++) {
                each(i, (sandbox, own) -> own.add(sandbox.count(callgrind, plan.keep())));
            }
            sandboxes.keySet().forEach(program -> take(program, (sandbox, own) -> sandbox.tearDown()));
            ended = true;
        } catch (IOException e) {
            throw BadInputException.cannot("create", "a temporary folder", e);
        } finally {
            sandboxes.values().forEach(Sandbox::close);
        }
    }

    /** Ends the run where it stands, from any thread, and gives what it has finished. */
    public RunOutcome stop(Origin origin) {
        stopped = true;
        if (!ended) {
            timings.values().forEach(own -> own.fail("interrupted"));
        }
        return new RunOutcome(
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
                each(
                        done,
                        (sandbox, own) -> IntStream.range(0, BURST).forEach(i -> own.addStart(sandbox.startNothing())));
            }
            each(done, (sandbox, own) -> own.addRun(sandbox.run(List.of())));
        }
    }

    /** Each round begins with another program. */
    private void each(int round, Step step) {
        List<Program> order = new ArrayList<>(sandboxes.keySet());
        Collections.rotate(order, -round);
        order.stream()
                .filter(program ->
                        requireNonNull(timings.get(program)).failure().isEmpty())
                .forEach(program -> take(program, step));
    }

    private void take(Program program, Step step) {
        ProgramTimings own = requireNonNull(timings.get(program));
        try {
            if (!stopped) {
                step.take(requireNonNull(sandboxes.get(program)), own);
            }
        } catch (IOException e) {
            own.fail(String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}

package dev.tare.cli.internal.host;

import dev.tare.cli.internal.exchange.RunOutcome;
import dev.tare.cli.internal.exchange.RunPlan;
import dev.tare.cli.internal.exchange.SuiteRunner;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Origin;
import dev.tare.gate.internal.exchange.JmhInvocation;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.gate.internal.host.BenchmarkCases;
import dev.tare.gate.internal.host.HostOptions;
import dev.tare.gate.internal.host.HostedJmh;
import dev.tare.gate.internal.host.NarrowedOptions;
import dev.tare.gate.internal.host.Recording;
import dev.tare.gate.internal.host.RunnerSession;
import dev.tare.gate.internal.pacing.Schedule;
import dev.tare.jmh.internal.exchange.task.ProbeFiles;
import dev.tare.jmh.internal.host.JmhResults;
import dev.tare.reporter.internal.files.AtomicFile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Defaults;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH's own runner, unchanged, with Tare's profilers on. */
public final class JmhSuiteRunner implements SuiteRunner {
    private static final Schedule SMOKE = new Schedule(0, 1_000_000, 1, 1_000_000);

    private final HostedJmh jmh;
    private volatile @Nullable RunnerSession session;
    private volatile @Nullable PrecisionRun precisionRun;
    private volatile boolean ended;
    private List<RunResult> finished = List.of();

    public JmhSuiteRunner(JmhInvocation invocation) {
        jmh = new HostedJmh(invocation);
    }

    @Override
    public void run(RunPlan plan, StatusLog status, Origin origin) {
        jmh.activate();
        boolean quiet = plan.smoke() || plan.precision() != null;
        RunnerSession opened = jmh.openSession(quiet ? VerboseMode.SILENT : Defaults.VERBOSITY, status, origin);
        session = opened;
        try {
            if (plan.precision() != null) {
                opened.recorder().hideProgress();
                precisionRun =
                        new PrecisionRun(opened, plan, jmh.fixed(), id -> BenchmarkCases.declared(id, jmh.options()));
                precisionRun.run(jmh.options().shouldFailOnError().orElse(Defaults.FAIL_ON_ERROR));
            } else {
                runAsSet(opened, plan);
            }
        } finally {
            ended = true;
        }
    }

    @Override
    public RunOutcome stop() {
        RunnerSession opened = session;
        if (opened == null) {
            return new RunOutcome(List.of(), List.of());
        }
        List<Recording> recordings = opened.recorder().stop();
        String reason = ended ? Recording.NO_RESULT : "interrupted";
        List<Failure> failures = recordings.stream()
                .flatMap(recording -> recording.failure(reason).stream())
                .toList();
        PrecisionRun planned = precisionRun;
        if (planned != null) {
            recordings = planned.recordings();
            failures = planned.failures();
        }
        finished = recordings.stream()
                .flatMap(recording -> recording.result().stream())
                .toList();
        return new RunOutcome(
                recordings.stream()
                        .flatMap(recording -> recording.measurement(opened.origin()).stream())
                        .toList(),
                failures);
    }

    @Override
    public List<byte[]> jmhResults() {
        return jmh.options().rawResult() == null
                ? List.of()
                : finished.stream().map(ProbeFiles::serialised).toList();
    }

    @Override
    public void writeJmhResult(List<byte[]> results) {
        HostOptions.RawResult raw = jmh.options().rawResult();
        if (raw != null) {
            AtomicFile.write(raw.file(), out -> {
                List<RunResult> sorted = new ArrayList<>();
                for (byte[] result : results) {
                    sorted.add((RunResult) ProbeFiles.read(result));
                }
                sorted.sort(RunResult.DEFAULT_SORT_COMPARATOR);
                out.write(JmhResults.render(sorted, raw.format()));
            });
        }
    }

    private static void runAsSet(RunnerSession opened, RunPlan plan) {
        UnaryOperator<ChainedOptionsBuilder> length = own -> plan.smoke() ? NarrowedOptions.once(own, SMOKE) : own;
        List<BenchmarkId> cases = plan.cases();
        if (cases == null) {
            opened.run(length.apply(new OptionsBuilder()), "");
            return;
        }
        opened.recorder().hideSummary();
        boolean going = true;
        for (int i = 0; i < cases.size() && going; i++) {
            opened.progress().part(i, cases.size());
            going = opened.run(length.apply(NarrowedOptions.only(cases.get(i))), "");
        }
    }
}

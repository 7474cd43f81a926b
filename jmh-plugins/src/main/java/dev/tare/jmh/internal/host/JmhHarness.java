package dev.tare.jmh.internal.host;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.MethodCheck;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.pacing.Schedule;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.TempFolder;
import dev.tare.jmh.internal.exchange.ForkSetup;
import dev.tare.jmh.internal.exchange.Harness;
import dev.tare.jmh.internal.exchange.JvmChoice;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.ProfileTask;
import dev.tare.jmh.internal.exchange.StatusLog;
import dev.tare.jmh.internal.exchange.task.ProbeFiles;
import dev.tare.jmh.internal.host.bytecode.ClassIndex;
import dev.tare.jmh.internal.host.bytecode.PausedCalls;
import dev.tare.jmh.internal.host.check.BenchmarkChecker;
import dev.tare.jmh.internal.host.check.CheckProbes;
import dev.tare.jmh.internal.host.profile.JmhResults;
import dev.tare.jmh.internal.host.profile.ModuleSetup;
import dev.tare.jmh.internal.host.profile.ProbeJvm;
import dev.tare.reporter.internal.files.AtomicFile;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Defaults;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH's own runner, unchanged, with Tare's profilers on. */
public final class JmhHarness implements Harness {
    private static final Schedule SMOKE = new Schedule(0, 1_000_000, 1, 1_000_000);

    private final String classPath;
    private List<String> commandLine = List.of();
    private List<String> arguments = List.of();
    private @Nullable HostOptions options;
    private volatile @Nullable RunnerSession session;
    private volatile @Nullable PrecisionRun precisionRun;
    private volatile boolean ended;
    private List<RunResult> finished = List.of();

    /** For the loader, which makes the harness by reflection. */
    public JmhHarness(String classPath, ForkSetup setup) {
        ModuleSetup.set(setup);
        this.classPath = classPath;
    }

    @Override
    public boolean prepare(List<String> jmhArguments) {
        enter();
        commandLine = List.copyOf(jmhArguments);
        arguments = ProjectOptions.arguments(ModuleSetup.get(), jmhArguments);
        options = OptionChecks.parse(arguments);
        return OptionChecks.check(options);
    }

    @Override
    public boolean matchesAny(List<String> jmhArguments) {
        enter();
        return OptionChecks.matchesAny(OptionChecks.parse(ProjectOptions.arguments(ModuleSetup.get(), jmhArguments)));
    }

    @Override
    public List<BenchmarkId> cases() {
        HostOptions prepared = requireNonNull(options);
        if (prepared.getWarmupMode().orElse(Defaults.WARMUP_MODE).isBulk()) {
            throw new BadInputException(
                    "-wm BULK needs the whole suite in each fork, and here each runs one benchmark");
        }
        return BenchmarkCases.of(prepared);
    }

    @Override
    public boolean uses(String profiler) {
        return requireNonNull(options).uses(profiler);
    }

    /** Like its annotations, a build's forks and iterations fix nothing where Tare plans them. */
    @Override
    public Given given() {
        return OptionChecks.given(OptionChecks.parse(commandLine));
    }

    @Override
    public List<String> notes() {
        return BenchmarkCases.replacedFlags(requireNonNull(options));
    }

    @Override
    public void run(Plan plan, StatusLog status, Origin origin) {
        boolean quiet = plan.smoke() || plan.precision() != null;
        RunnerSession opened = open(quiet ? VerboseMode.SILENT : Defaults.VERBOSITY, status, origin);
        try {
            if (plan.precision() != null) {
                opened.recorder().hideProgress();
                precisionRun = new PrecisionRun(opened, plan, given(), this::declared);
                precisionRun.run(requireNonNull(options).shouldFailOnError().orElse(Defaults.FAIL_ON_ERROR));
            } else {
                runAsSet(opened, plan);
            }
        } finally {
            ended = true;
        }
    }

    @Override
    public Measurement fork(Launch launch, Runnable launching, StatusLog status, Origin origin) {
        RunnerSession opened = open(VerboseMode.SILENT, status, origin);
        opened.recorder().hideProgress();
        opened.recorder().onLaunch(launching);
        return opened.fork(launch).measurement(origin).orElseThrow();
    }

    @Override
    public List<MethodCheck> check(Duration limit, Duration budget, boolean growth) {
        enter();
        return BenchmarkChecker.check(
                BenchmarkCases.toCheck(requireNonNull(options), growth), classPath, limit, budget);
    }

    @Override
    public ProfileTask.Answer profile(BenchmarkId id, Duration warmUp, boolean allocation, JvmChoice jvm)
            throws IOException {
        enter();
        ProfileTask task = new ProfileTask(
                id.benchmark(),
                Map.copyOf(id.params()),
                id.threads(),
                BenchmarkCases.threadGroups(id.benchmark(), requireNonNull(options)),
                warmUp,
                allocation);
        List<String> command = jvm.applyTo(declared(id).jvm());
        try (TempFolder temp = new TempFolder()) {
            ProfileTask.Answer sampled =
                    (ProfileTask.Answer) new ProbeJvm(temp, List.of(), classPath, Duration.ofMinutes(2))
                            .run(task, command, List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints"));
            PausedCalls paused = new PausedCalls(new ClassIndex(JmhHarness.class.getClassLoader()));
            return new ProfileTask.Answer(
                    sampled.time().stream().map(paused::without).toList(),
                    sampled.allocation().stream().map(paused::without).toList());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("it was interrupted", e);
        }
    }

    @Override
    public Map<BenchmarkId, ProbeAnswer> ask(
            ProbeAnswer.Question question, List<BenchmarkId> ids, JvmChoice jvm, Duration limit, Duration budget) {
        enter();
        CheckProbes probes = new CheckProbes(question, classPath, limit, budget);
        Map<BenchmarkId, ProbeAnswer> answers = new HashMap<>();
        ids.stream()
                .collect(Collectors.groupingBy(
                        id -> jvm.applyTo(declared(id).jvm()), LinkedHashMap::new, Collectors.toList()))
                .forEach((command, alike) -> {
                    Iterator<ProbeAnswer> each = probes.ask(
                                    command,
                                    alike.stream()
                                            .map(id -> BenchmarkCases.toCall(id, requireNonNull(options)))
                                            .toList())
                            .iterator();
                    alike.forEach(id -> answers.put(id, each.next()));
                });
        return answers;
    }

    @Override
    public Declared declared(BenchmarkId id) {
        return BenchmarkCases.declared(id, requireNonNull(options));
    }

    @Override
    public Outcome stop() {
        RunnerSession opened = session;
        if (opened == null) {
            return new Outcome(List.of(), List.of());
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
        return new Outcome(
                recordings.stream()
                        .flatMap(recording -> recording.measurement(opened.origin()).stream())
                        .toList(),
                failures);
    }

    @Override
    public List<byte[]> jmhResults() {
        return requireNonNull(options).rawResult() == null
                ? List.of()
                : finished.stream().map(ProbeFiles::serialised).toList();
    }

    @Override
    public void writeJmhResult(List<byte[]> results) {
        HostOptions.RawResult raw = requireNonNull(options).rawResult();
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

    private static void runAsSet(RunnerSession opened, Plan plan) {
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

    private RunnerSession open(VerboseMode usual, StatusLog status, Origin origin) {
        enter();
        if (session == null) {
            session = new RunnerSession(arguments, usual, status, origin);
        }
        return session;
    }

    /** JMH takes its forks' class path from this property, and finds profilers through the context loader. */
    private void enter() {
        System.setProperty("java.class.path", classPath);
        Thread.currentThread().setContextClassLoader(JmhHarness.class.getClassLoader());
    }
}

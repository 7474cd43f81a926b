package dev.tare.cli.internal.host.check;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Growth;
import dev.tare.core.internal.model.MethodCheck;
import dev.tare.gate.internal.pacing.Schedule;
import dev.tare.jmh.internal.bytecode.ClassIndex;
import dev.tare.jmh.internal.bytecode.Stub;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.WorkCount;
import dev.tare.jmh.internal.exchange.task.CallReport;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.host.CheckProbes;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;

/** Applies every rule to the chosen benchmarks. A rule is one class, named in one of the lists here. */
public final class BenchmarkChecker {
    private static final List<Function<CheckedCode, Stream<Finding>>> CODE_RULES =
            List.of(ResultDropped::in, ConstantInput::in, LoopMerged::in, ParamUnused::in);
    private static final List<Function<CheckedCode, Stream<Finding>>> FORK_RULES = List.of(DebugJvm::in, NoWarmUp::in);
    private static final List<Function<CheckedCalls, Optional<Finding>>> CALL_RULES = List.of(
            InputConsumed::in,
            StateGrows::in,
            OperationsMiscounted::in,
            ThrowsEachCall::in,
            FixtureAllocates::in,
            WorkDeferred::in,
            InputsAlike::in,
            IndexOverflows::in,
            WritesOutput::in,
            InputVaries::in,
            ThreadLeftRunning::in,
            Runaway::ofValues,
            Runaway::ofFiles);

    private static final int MOST_NEW_JVMS = 3;

    private final ClassIndex index = ClassIndex.of(Benchmark.class.getClassLoader());
    private final Map<String, Progress> methods = new TreeMap<>();

    /** One benchmark as JMH lists it.
     *
     * @param generated the name of a method of the class that JMH has generated for it
     * @param jvm the java program and its flags
     * @param cases the settings of its params to call it at
     */
    public record Subject(
            String benchmark,
            String generated,
            int operations,
            List<String> jvm,
            Schedule schedule,
            List<CheckTask.Case> cases) {
        boolean singleShot() {
            return cases.get(0).shot() > 0;
        }
    }

    /** What is known of one benchmark so far. */
    private static final class Progress {
        final List<CheckedCode> code = new ArrayList<>();
        final List<Finding> findings = new ArrayList<>();
        final Map<CheckTask.Case, CallReport> reports = new LinkedHashMap<>();
        String unchecked = "";

        MethodCheck conclude(String benchmark) {
            Map<Map<String, String>, List<Finding>> byParams = new LinkedHashMap<>();
            Map<Map<String, String>, Double> work = new LinkedHashMap<>();
            reports.forEach((called, report) -> {
                if (!report.delegates()) {
                    work.put(called.params(), report.counts().usualWork());
                }
                CheckedCalls calls = new CheckedCalls(code.get(0), report, List.copyOf(reports.values()));
                if (!called.brief()) {
                    byParams.put(
                            called.params(),
                            CALL_RULES.stream()
                                    .flatMap(rule -> rule.apply(calls).stream())
                                    .toList());
                }
            });
            if (code.size() == 1) {
                ParamUnused.byCalls(code.get(0), bySetting()).forEach(findings::add);
            }
            return new MethodCheck(
                    benchmark,
                    findings,
                    byParams,
                    Growth.of(work),
                    unchecked,
                    reports.values().stream()
                            .reduce((earlier, later) -> later)
                            .map(report -> new WorkCount.Window(1, report.data().methods()).shares())
                            .orElse(CountedWork.NONE));
        }

        Map<Map<String, String>, CallReport> bySetting() {
            Map<Map<String, String>, CallReport> all = new LinkedHashMap<>();
            reports.forEach((called, report) -> all.put(called.params(), report));
            return all;
        }
    }

    private BenchmarkChecker() {}

    /** Takes the time for the calls of one case, and for those of all. */
    public static List<MethodCheck> check(List<Subject> subjects, String classPath, Duration limit, Duration budget) {
        BenchmarkChecker checker = new BenchmarkChecker();
        CheckProbes probes = new CheckProbes(ProbeAnswer.Question.MISTAKES, classPath, limit, budget);
        subjects.stream()
                .filter(checker::read)
                .collect(Collectors.groupingBy(
                        Subject::jvm,
                        LinkedHashMap::new,
                        Collectors.flatMapping(subject -> subject.cases().stream(), Collectors.toList())))
                .forEach((jvm, cases) -> {
                    checker.call(probes, jvm, cases);
                    checker.drawAgain(probes, jvm, cases);
                });
        SameBenchmark.among(checker.methods.values().stream()
                        .filter(each -> each.unchecked.isEmpty())
                        .map(each -> new SameBenchmark.Called(each.code.get(0), each.bySetting()))
                        .toList())
                .forEach((benchmark, finding) ->
                        requireNonNull(checker.methods.get(benchmark)).findings.add(finding));
        return checker.methods.entrySet().stream()
                .map(method -> method.getValue().conclude(method.getKey()))
                .toList();
    }

    /** Applies the rules that need no calls, and tells whether the benchmark can be called. */
    private boolean read(Subject subject) {
        Progress progress = new Progress();
        methods.put(subject.benchmark(), progress);
        try {
            for (Stub stub : Stub.in(index.generated(subject.generated()))) {
                stub.benchmark(index)
                        .ifPresent(method -> progress.code.add(
                                new CheckedCode(stub, method, index, new Effects(index, stub.states()), subject)));
            }
            // The members of a group share their params, so one that uses a param keeps the rows from repeating.
            progress.code.stream()
                    .flatMap(code -> CODE_RULES.stream().flatMap(rule -> rule.apply(code)))
                    .filter(finding ->
                            progress.code.size() == 1 || !finding.code().equals("param-unused"))
                    .distinct()
                    .forEach(progress.findings::add);
            progress.code.stream()
                    .limit(1)
                    .flatMap(code -> FORK_RULES.stream().flatMap(rule -> rule.apply(code)))
                    .forEach(progress.findings::add);
            progress.unchecked = progress.code.size() == 1
                    ? ""
                    : progress.code.isEmpty()
                            ? "its bytecode cannot be read"
                            : "it needs partner threads, so only its bytecode was read";
        } catch (IOException | IllegalArgumentException e) {
            progress.unchecked = String.valueOf(e.getMessage());
        }
        return progress.unchecked.isEmpty();
    }

    private void call(CheckProbes probes, List<String> jvm, List<CheckTask.Case> cases) {
        Iterator<ProbeAnswer> answers = probes.ask(jvm, cases).iterator();
        for (CheckTask.Case called : cases) {
            Progress progress = progress(called);
            ProbeAnswer answer = answers.next();
            answer.as(CallReport.class).ifPresent(report -> progress.reports.put(called, report));
            if (answer.value() == null && !called.brief()) {
                progress.unchecked = answer.problem();
            }
        }
    }

    /** Static data is drawn once in a JVM, so only further JVMs show how it varies. */
    private void drawAgain(CheckProbes probes, List<String> jvm, List<CheckTask.Case> cases) {
        for (int round = 0; round < MOST_NEW_JVMS; round++) {
            Set<String> seen = new HashSet<>();
            List<CheckTask.Case> open = cases.stream()
                    .filter(called -> seen.add(called.benchmark())
                            && Optional.ofNullable(progress(called).reports.get(called))
                                    .filter(report -> InputVaries.needsNewJvm(
                                            progress(called).code.get(0), report))
                                    .isPresent())
                    .toList();
            Iterator<ProbeAnswer> answers = probes.ask(
                            jvm, open.stream().map(CheckTask.Case::briefly).toList())
                    .iterator();
            open.forEach(called -> answers.next()
                    .as(CallReport.class)
                    .ifPresent(again -> progress(called)
                            .reports
                            .computeIfPresent(
                                    called,
                                    (key, report) -> report.withDraws(Stream.concat(
                                                    report.draws().stream(),
                                                    Stream.of(again.counts().first()))
                                            .toList()))));
        }
    }

    private Progress progress(CheckTask.Case called) {
        return requireNonNull(methods.get(called.benchmark()));
    }
}

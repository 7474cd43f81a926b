package dev.tare.jmh.internal.host.check;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.MethodCheck;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.task.CallCounts;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.host.bytecode.ClassIndex;
import dev.tare.jmh.internal.host.bytecode.Effects;
import dev.tare.jmh.internal.host.bytecode.Stub;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;

/** Applies every rule to the chosen benchmarks. */
public final class BenchmarkChecker {
    /** The rules that read the bytecode alone. Those that need counted calls are in {@link CallRules}. */
    private static final List<Function<CheckedCode, Stream<Finding>>> RULES =
            List.of(ResultDropped::in, ConstantInput::in, LoopMerged::in, ParamUnused::in);

    private final ClassIndex index = new ClassIndex(Benchmark.class.getClassLoader());
    private final Map<String, Progress> methods = new TreeMap<>();

    /**
     * One benchmark as JMH lists it.
     *
     * @param generated the name of a method of the class that JMH has generated for it
     * @param jvm the java program and its flags
     * @param cases the settings of its params to call it at
     */
    public record Subject(
            String benchmark, String generated, int operations, List<String> jvm, List<CheckTask.Case> cases) {}

    /** What is known of one benchmark so far. */
    private static final class Progress {
        final List<CheckedCode> code = new ArrayList<>();
        final List<Finding> findings = new ArrayList<>();
        final Map<Map<String, String>, List<Finding>> byParams = new LinkedHashMap<>();
        String unchecked = "";
    }

    private BenchmarkChecker() {}

    /** Takes the time for the calls of one case, and for those of all. */
    public static List<MethodCheck> check(List<Subject> subjects, String classPath, Duration limit, Duration budget) {
        BenchmarkChecker checker = new BenchmarkChecker();
        CheckProbes probes = new CheckProbes(ProbeAnswer.Question.WORK, classPath, limit, budget);
        subjects.stream()
                .filter(checker::read)
                .collect(Collectors.groupingBy(
                        Subject::jvm,
                        LinkedHashMap::new,
                        Collectors.flatMapping(subject -> subject.cases().stream(), Collectors.toList())))
                .forEach((jvm, cases) -> checker.call(probes, jvm, cases));
        return checker.methods.entrySet().stream()
                .map(method -> new MethodCheck(
                        method.getKey(),
                        method.getValue().findings,
                        method.getValue().byParams,
                        method.getValue().unchecked))
                .toList();
    }

    /** Applies the bytecode's rules, and tells whether the benchmark can be called. */
    private boolean read(Subject subject) {
        Progress progress = new Progress();
        methods.put(subject.benchmark(), progress);
        try {
            for (Stub stub : Stub.in(index.generated(subject.generated()))) {
                stub.benchmark(index)
                        .ifPresent(method -> progress.code.add(new CheckedCode(
                                stub, method, index, new Effects(index, stub.states()), subject.operations())));
            }
            // The members of a group share their params, so one that uses a param keeps the rows from repeating.
            progress.code.stream()
                    .flatMap(code -> RULES.stream().flatMap(rule -> rule.apply(code)))
                    .filter(finding ->
                            progress.code.size() == 1 || !finding.code().equals("param-unused"))
                    .distinct()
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
        List<ProbeAnswer> answers = probes.ask(jvm, cases);
        for (int i = 0; i < cases.size(); i++) {
            CheckTask.Case called = cases.get(i);
            Progress progress = requireNonNull(methods.get(called.benchmark()));
            CallCounts counts = answers.get(i).as(CallCounts.class).orElse(null);
            if (counts == null) {
                progress.unchecked = answers.get(i).problem();
            } else {
                progress.byParams.put(
                        called.params(),
                        CallRules.in(progress.code.get(0), counts, called.shot() > 0)
                                .toList());
            }
        }
    }
}

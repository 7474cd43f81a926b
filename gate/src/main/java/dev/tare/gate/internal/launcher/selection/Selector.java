package dev.tare.gate.internal.launcher.selection;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.text.Words;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.paired.MatchedBenchmark;
import dev.tare.gate.internal.launcher.paired.PairedSide;
import dev.tare.jmh.internal.exchange.Coverage;
import dev.tare.jmh.internal.exchange.ForkSetup;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Makes the {@link Selection} for two sides. In doubt, a row is selected. */
public final class Selector {
    /** For one row's set-up and first calls in the probe. */
    private static final Duration LIMIT = Duration.ofSeconds(10);

    private static final int MOST_IN_DOUBT = 20;

    private final PairedSide base;
    private final PairedSide next;
    private final long deadline;
    private final Map<BenchmarkId, Set<String>> reaches = new HashMap<>();
    private final Set<String> changed = new TreeSet<>();
    private final Set<String> reached = new HashSet<>();

    /** By the reason, the rows of which nothing is known. */
    private final Map<String, List<String>> doubts = new TreeMap<>();

    private Selector(PairedSide base, PairedSide next, Duration budget) {
        this.base = base;
        this.next = next;
        this.deadline = System.nanoTime() + budget.toNanos();
    }

    /** Takes the rows that both sides have, and the most time for their probes. */
    public static Selection select(List<MatchedBenchmark> rows, PairedSide base, PairedSide next, Duration budget) {
        Selector selector = new Selector(base, next, budget);
        rows.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(base.moduleOf(requireNonNull(row.base())), next.moduleOf(row.id())),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((modules, own) -> selector.select(own, modules.get(0), modules.get(1)));
        return new Selection(
                selector.reaches.entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, row -> List.copyOf(row.getValue()))),
                selector.changed.stream()
                        .filter(method -> !selector.reached.contains(method))
                        .toList(),
                selector.doubts.entrySet().stream()
                        .map(doubt -> "Selected in doubt, since " + doubt.getKey() + ": "
                                + Words.list(doubt.getValue(), 3) + ".")
                        .toList());
    }

    private void select(List<MatchedBenchmark> matches, BenchmarkModule before, BenchmarkModule after) {
        ChangedFiles files = new ChangedFiles(before, after);
        matches.forEach(match -> reaches.put(match.id(), settings(match, before, after, files)));
        try (ClassPathFiles earlier = new ClassPathFiles(before.classPath());
                ClassPathFiles later = new ClassPathFiles(after.classPath())) {
            BuildDifference difference =
                    new BuildDifference(earlier, later, files, !after.sources().isEmpty());
            changed.addAll(difference.methods);
            if (!difference.isEmpty()) {
                select(
                        matches.stream()
                                .map(MatchedBenchmark::id)
                                .map(id -> new ModuleSelector.Row(
                                        id, next.declared(id).generated(), next.command(id)))
                                .toList(),
                        new ModuleSelector(difference));
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException | IOException e) {
            matches.forEach(match ->
                    doubt(match.id(), "a class cannot be read (" + e.getMessage() + ")", Set.of("the class path")));
        }
    }

    /** A row that its bytecode selects is probed only while some change may yet turn out to be reached. */
    private void select(List<ModuleSelector.Row> rows, ModuleSelector selector) {
        rows.forEach(row -> add(row.id(), selector.byBytecode(row)));
        boolean allReached = reached.containsAll(changed);
        List<ModuleSelector.Row> open = rows.stream()
                .filter(row ->
                        (!allReached || requireNonNull(reaches.get(row.id())).isEmpty()) && selector.needsProbe(row))
                .toList();
        Map<BenchmarkId, ProbeAnswer> answers = next.ask(
                ProbeAnswer.Question.COVERAGE,
                open.stream().map(ModuleSelector.Row::id).toList(),
                List.of(),
                LIMIT,
                Duration.ofNanos(deadline - System.nanoTime()));
        open.forEach(row ->
                requireNonNull(answers.get(row.id())).as(Coverage.class).ifPresent(seen -> selector.learn(row, seen)));
        for (ModuleSelector.Row row : open) {
            ProbeAnswer answer = requireNonNull(answers.get(row.id()));
            answer.as(Coverage.class)
                    .ifPresentOrElse(
                            seen -> add(row.id(), selector.byBoth(row, seen)),
                            () -> doubt(
                                    row.id(),
                                    "the probe gave no answer (" + answer.problem() + ")",
                                    selector.everything()));
        }
    }

    /** What differs in how a row is run. */
    private Set<String> settings(
            MatchedBenchmark match, BenchmarkModule before, BenchmarkModule after, ChangedFiles files) {
        BenchmarkId earlier = requireNonNull(match.base());
        Set<String> differing = new TreeSet<>();
        if (!earlier.equals(match.id())) {
            differing.add(match.id().benchmark());
        }
        if (!base.command(earlier).get(0).equals(next.command(match.id()).get(0))) {
            differing.add("the JVM");
        }
        if (!files.relocated(flags(base.command(earlier), before.setup()), true)
                .equals(files.relocated(flags(next.command(match.id()), after.setup()), false))) {
            differing.add("the JVM's flags");
        }
        return differing;
    }

    private static String flags(List<String> command, ForkSetup setup) {
        return List.of(command.subList(1, command.size()), setup.flags(), new TreeMap<>(setup.environment()))
                .toString();
    }

    private void add(BenchmarkId id, Set<String> changes) {
        requireNonNull(reaches.get(id)).addAll(changes);
        reached.addAll(changes);
    }

    private void doubt(BenchmarkId id, String reason, Set<String> changes) {
        Set<String> own = requireNonNull(reaches.get(id));
        if (own.isEmpty()) {
            changes.stream().limit(MOST_IN_DOUBT).forEach(own::add);
            doubts.computeIfAbsent(reason, first -> new ArrayList<>()).add(id.describe());
        }
    }
}

package dev.tare.gate.internal.launcher.selection;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.count.CountedRow;
import dev.tare.gate.internal.launcher.count.WorkDifference;
import dev.tare.gate.internal.launcher.paired.MatchedBenchmark;
import dev.tare.gate.internal.launcher.paired.PairedSide;
import dev.tare.jmh.internal.exchange.ForkSetup;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Makes the {@link Selection} for two sides, first from their bytecode and then from their counts. Where the builds
 * differ, a row is left out only if neither shows a change.
 */
public final class Selector implements AutoCloseable {
    private static final String JVM = "the JVM";
    private static final String FLAGS = "the JVM's flags";

    /** What a row reaches if its two sides are run in different ways. */
    public static final Set<String> SETTINGS = Set.of(JVM, FLAGS);

    private final PairedSide base;
    private final PairedSide next;
    private final List<ClassPathFiles> open = new ArrayList<>();
    private final Map<BenchmarkId, ModuleSelector> selectors = new HashMap<>();
    private final Map<BenchmarkId, Set<String>> reaches = new HashMap<>();
    private final Map<BenchmarkId, String> doubts = new HashMap<>();
    private final Set<String> changed = new TreeSet<>();
    private final Set<String> reached = new HashSet<>();

    /** Follows the bytecode of the rows that both sides have. */
    public Selector(List<MatchedBenchmark> rows, PairedSide base, PairedSide next) {
        this.base = base;
        this.next = next;
        rows.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(base.moduleOf(requireNonNull(row.base())), next.moduleOf(row.id())),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((modules, own) -> follow(own, modules.get(0), modules.get(1)));
    }

    /** Whether a row is known to reach a change. */
    public boolean reachesChange(BenchmarkId id) {
        return !reaches.getOrDefault(id, Set.of()).isEmpty();
    }

    /** False for a row whose counts cannot differ, because nothing that it could use does. */
    public boolean isWorthCounting(BenchmarkId id) {
        ModuleSelector module = selectors.get(id);
        return module == null || reachesChange(id) || module.isWorthCounting(row(id));
    }

    /** Takes the counts of the rows that this run is to decide. */
    public Selection select(Map<BenchmarkId, CountedRow> counts) {
        counts.forEach((id, counted) -> {
            ModuleSelector module = selectors.get(id);
            // A row that is selected anyway is followed again only while some change may yet turn out to be reached.
            if (module != null && !(reachesChange(id) && reached.containsAll(changed))) {
                read(List.of(id), () -> takeIn(id, module, counted));
            }
        });
        doubts.keySet().removeIf(this::reachesChange);
        return new Selection(
                reaches.entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, row -> List.copyOf(row.getValue()))),
                Map.copyOf(doubts),
                changed.stream().filter(method -> !reached.contains(method)).toList());
    }

    @Override
    public void close() {
        open.forEach(ClassPathFiles::close);
    }

    private void follow(List<MatchedBenchmark> matches, BenchmarkModule before, BenchmarkModule after) {
        ChangedFiles files = new ChangedFiles(before, after);
        matches.forEach(match -> reaches.put(match.id(), settings(match, before, after, files)));
        List<BenchmarkId> ids = matches.stream().map(MatchedBenchmark::id).toList();
        read(ids, () -> {
            BuildDifference difference = new BuildDifference(
                    opened(before), opened(after), files, !after.sources().isEmpty());
            ModuleSelector module = new ModuleSelector(difference);
            changed.addAll(difference.methods);
            ids.forEach(id -> {
                add(id, module.byBytecode(row(id)));
                selectors.put(id, module);
            });
        });
    }

    private void takeIn(BenchmarkId id, ModuleSelector module, CountedRow counted) {
        if (!counted.counts().isEmpty()) {
            add(id, module.byBoth(row(id), counted.coverage()));
        }
        if (reachesChange(id)) {
            return;
        }
        WorkDifference both = counted.difference().orElse(null);
        if (both == null) {
            if (counted.hasFailed() || module.needsCount(row(id))) {
                doubts.put(id, "its work was not counted: " + counted.problem());
            }
        } else if (both.isExact()) {
            add(id, both.differing());
        } else if (!both.differing().isEmpty() && module.needsCount(row(id))) {
            doubts.put(id, "its counted work varies from one count to the next");
        }
    }

    /** Leaves the rows in doubt if a class file cannot be parsed. */
    private void read(List<BenchmarkId> ids, Runnable analysis) {
        try {
            analysis.run();
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            ids.forEach(id -> doubts.put(id, "a class cannot be read (" + e.getMessage() + ")"));
        }
    }

    private ClassPathFiles opened(BenchmarkModule module) {
        ClassPathFiles files = new ClassPathFiles(module.classPath());
        open.add(files);
        return files;
    }

    private ModuleSelector.Row row(BenchmarkId id) {
        return new ModuleSelector.Row(id, next.declared(id).generated(), next.command(id));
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
            differing.add(JVM);
        }
        if (!files.relocated(flags(base.command(earlier), before.setup()), true)
                .equals(files.relocated(flags(next.command(match.id()), after.setup()), false))) {
            differing.add(FLAGS);
        }
        return differing;
    }

    private static String flags(List<String> command, ForkSetup setup) {
        return List.of(command.subList(1, command.size()), setup.flags(), new TreeMap<>(setup.environment()))
                .toString();
    }

    private void add(BenchmarkId id, Collection<String> changes) {
        requireNonNull(reaches.get(id)).addAll(changes);
        reached.addAll(changes);
    }
}

package dev.tare.gate.internal.launcher.stages;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Explanation;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Words;
import dev.tare.gate.internal.launcher.count.CountedRow;
import dev.tare.gate.internal.launcher.paired.MatchedBenchmark;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.WorkCount;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the rows of a comparison from what was timed, and from what its plan knows of the code and the counts. */
record PlanRows(ComparisonPlan plan, GateSettings settings) {
    private static final Finding SAME_WORK =
            Caveats.of(Caveats.SAME_WORK, "Both sides ran the same bytecode in the counted calls.");

    /** The row of a benchmark that is judged by its counted work alone. */
    Change byWork(BenchmarkId id) {
        CountedRow counted = plan.counted(id);
        return work(id).map(work -> work.explained(Explanation.NONE, null)).orElseGet(() -> {
            String reason = "Its work was not counted: " + counted.problem() + ".";
            return counted.hasFailed() ? Change.failed(id, reason) : Change.notMeasured(id, reason);
        });
    }

    /** Every row, given those that were selected. */
    Comparison comparison(List<Change> selected, List<String> notes) {
        Map<BenchmarkId, Change> rows = selected.stream().collect(Collectors.toMap(Change::id, row -> row));
        return new Comparison(
                plan.matches().stream()
                        .map(match -> match.isCommon() ? common(match, rows.get(match.id())) : oneSided(match))
                        .map(this::excused)
                        .toList(),
                settings.threshold(),
                settings.confidence(),
                Stream.of(plan.notes(), countingNotes(), notes)
                        .flatMap(List::stream)
                        .toList(),
                plan.shards(),
                settings.metric(),
                plan.selection().unreached(),
                settings.policy());
    }

    private Change common(MatchedBenchmark match, @Nullable Change selected) {
        BenchmarkId id = match.id();
        Change work = work(id).orElse(null);
        if (selected == null) {
            return Change.sameCode(id).counted(work);
        }
        Change row = selected.counted(work).reaching(plan.selection().reaches().getOrDefault(id, List.of()));
        if (row.has(Caveats.NOT_MEASURED)
                && !row.caveats().contains(Caveats.PLANNED)
                && plan.prior(match).looksMuchSlower()) {
            row = row.with(Caveats.UNCONFIRMED_COUNT);
        }
        String doubt = plan.selection().doubts().get(id);
        if (doubt != null) {
            return row.with(Caveats.of(
                    Caveats.DOUBTFUL,
                    "It reaches no change as far as is known, and was selected in doubt, since " + doubt + "."));
        }
        return plan.hasSameWork(match) ? row.with(SAME_WORK) : row;
    }

    private Change oneSided(MatchedBenchmark match) {
        Change row = Change.oneSided(match.id(), "", Double.NaN, match.base() == null);
        ProbeAnswer answer = plan.counted(match.id()).next();
        return answer.hasThrown()
                ? row.with(Caveats.of(Caveats.FAILED, "The new side failed: " + answer.problem() + "."))
                : row;
    }

    private Change excused(Change row) {
        Change marked = row;
        for (Finding excuse : settings.project().excuses(row.id())) {
            marked = marked.with(excuse);
        }
        return marked;
    }

    private Optional<Change> work(BenchmarkId id) {
        return plan.counted(id).difference().map(both -> both.change(id, settings.threshold(id)));
    }

    private List<String> countingNotes() {
        Stream<String> jdks = plan.counts().values().stream()
                .map(row -> row.counts().stream().map(WorkCount::jdk).distinct().toList())
                .filter(both -> both.size() > 1)
                .limit(1)
                .map(both -> "Work was counted on JDK " + both.get(0) + " for the base and on " + both.get(1)
                        + " for the new side, so it includes the changes in the JDK's own code.");
        Map<String, List<String>> uncounted = new TreeMap<>();
        for (MatchedBenchmark match : settings.countsOnly() ? List.<MatchedBenchmark>of() : plan.timed()) {
            CountedRow counted = plan.counted(match.id());
            if (counted.difference().isEmpty() && !plan.selection().doubts().containsKey(match.id())) {
                uncounted
                        .computeIfAbsent(counted.problem(), first -> new ArrayList<>())
                        .add(match.id().describe());
            }
        }
        return Stream.concat(
                        jdks,
                        uncounted.entrySet().stream()
                                .limit(3)
                                .map(group -> "The work of " + Words.list(group.getValue(), 2) + " was not counted: "
                                        + group.getKey() + "."))
                .toList();
    }
}

package dev.tare.gate.internal.launcher.stages;

import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.Words;
import dev.tare.gate.internal.launcher.rules.ProjectRules;
import dev.tare.gate.internal.launcher.schedule.PairedRow;
import dev.tare.gate.internal.launcher.schedule.Prior;
import dev.tare.gate.internal.launcher.schedule.SuiteSchedule;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Says how long a comparison would take, from what the probes saw of each row's cost. */
record TimeAdvice(List<PairedRow> rows, SuiteSchedule schedule) {
    /** The pairs that deciding a few suspect rows takes, after each method has had one. */
    private static final int DECIDING_PAIRS = 12;

    List<String> forPlan() {
        if (rows.isEmpty()) {
            return List.of();
        }
        double mostNs = Math.min(
                schedule.budgetNs(),
                rows.stream()
                        .mapToDouble(row -> (double) row.rules().maxTime().toNanos())
                        .sum());
        List<String> slow = rows.stream()
                .filter(this::isTooSlow)
                .map(row -> row.id().describe())
                .toList();
        List<String> notes = new ArrayList<>();
        if (slow.size() < rows.size()) {
            notes.add("By what their counted calls took, one pair for each method would take about "
                    + Numbers.roughTime(firstPairsNs()) + ", and one for each row about "
                    + Numbers.roughTime(rows.stream()
                            .filter(row -> !isTooSlow(row))
                            .mapToDouble(row -> row.prior().pairNs())
                            .sum())
                    + ". The comparison would take at most " + Numbers.roughTime(mostNs) + ".");
        }
        if (!slow.isEmpty()) {
            notes.add(Words.list(slow, 3)
                    + " may take too long to be timed at all. Leave such a benchmark out with -e"
                    + " PATTERN, or with skip = true in "
                    + ProjectRules.FILE + ".");
        }
        return notes;
    }

    /**
     * For a run that left methods untimed. Those that are too slow for any usual budget have a caveat of their own.
     *
     * @param pairNs what a pair has usually taken
     * @param shards into how many the suite is split now
     */
    List<String> forUntimed(Outcome outcome, double pairNs, int shards) {
        long missed = outcome.unmeasured().stream()
                .filter(row -> row.has(Caveats.NOT_MEASURED) && !row.has(Caveats.TOO_SLOW))
                .map(row -> row.id().benchmark())
                .distinct()
                .count();
        if (missed == 0 || !Double.isFinite(schedule.budgetNs())) {
            return List.of();
        }
        long methods = rows.stream().map(row -> row.id().benchmark()).distinct().count();
        // Counting takes up to a third of a budget.
        double neededNs = 1.5 * (Math.max(firstPairsNs(), (double) methods * pairNs) + DECIDING_PAIRS * pairNs);
        long parts = shards * (long) Math.ceil(neededNs / Math.max(pairNs, schedule.budgetNs()));
        return List.of(missed + " of " + Words.count(methods, "method") + " got no time at all. Give --budget "
                + Numbers.roughTime(neededNs) + ", or split the suite with --shard into "
                + Math.max(2, Math.min(parts, shards * methods)) + ".");
    }

    private boolean isTooSlow(PairedRow row) {
        return row.prior().pairNs()
                        >= Math.min(schedule.capNs(rows.size()), (double)
                                row.rules().maxTime().toNanos())
                && row.prior().pairNs() > 2 * Prior.USUAL_PAIR_NS;
    }

    private double firstPairsNs() {
        return rows.stream()
                .filter(row -> !isTooSlow(row))
                .collect(Collectors.toMap(
                        row -> row.id().benchmark(), row -> row.prior().pairNs(), Math::min))
                .values()
                .stream()
                .mapToDouble(ns -> ns)
                .sum();
    }
}

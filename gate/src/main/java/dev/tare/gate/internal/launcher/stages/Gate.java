package dev.tare.gate.internal.launcher.stages;

import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.Shard;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.Words;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.gate.internal.launcher.explain.Explainer;
import dev.tare.gate.internal.launcher.paired.Deadline;
import dev.tare.gate.internal.launcher.paired.PairedRun;
import dev.tare.gate.internal.launcher.schedule.PairingRules;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Times the rows of a plan, and looks further into those that have changed. */
public final class Gate {
    /** What a pair of library code takes, for an estimate before any has been run. */
    private static final double USUAL_PAIR_NS = 5e9;

    /** The pairs that deciding a few suspect rows takes, after each row has had one. */
    private static final int DECIDING_PAIRS = 12;

    private static final Duration MOST_FOR_RESULTS = Duration.ofSeconds(20);

    private final ComparisonPlan plan;
    private final PlanRows planRows;
    private final Settings settings;
    private final PairingRules rules;
    private final Deadline deadline;
    private final StatusLog log;
    private final PairedRun run;
    private final Explainer explainer;
    private final Map<BenchmarkId, Finding> differences = new ConcurrentHashMap<>();

    /**
     * What is compared, and how.
     *
     * @param metric what to compare in place of the time, if anything
     * @param maxTime for each row
     */
    public record Settings(
            double threshold,
            Confidence confidence,
            @Nullable String metric,
            Duration maxTime,
            boolean warmUpFlags) {
        /** Whether the rows are judged by their counted work, and nothing is timed. */
        public boolean countsOnly() {
            return CountedWork.METRIC.equals(metric);
        }

        public Settings withThreshold(double other) {
            return new Settings(other, confidence, metric, maxTime, warmUpFlags);
        }
    }

    public Gate(ComparisonPlan plan, Settings settings, Deadline deadline, StatusLog log) {
        this.log = log;
        this.plan = plan;
        this.planRows = new PlanRows(plan, settings);
        this.settings = settings;
        this.deadline = deadline;
        this.rules = new PairingRules(
                settings.threshold,
                settings.confidence,
                settings.metric,
                plan.share(),
                settings.maxTime,
                plan.next().suite().arguments().fixed().mostForks());
        this.run = new PairedRun(
                plan.base(),
                plan.next(),
                settings.countsOnly() ? List.of() : plan.timed(),
                rules,
                settings.warmUpFlags);
        this.explainer = new Explainer(plan.next().modules(), settings.confidence, log);
    }

    /** The plan as a comparison, with an estimate of the time that it would take. */
    public Comparison planned() {
        int rows = plan.timed().size();
        double mostNs = Math.min(deadline.budgetNs(), rows * (double) settings.maxTime.toNanos());
        return planRows.comparison(
                plan.timed().stream()
                        .map(match -> Change.notMeasured(match.id(), "This is only the plan."))
                        .toList(),
                rows == 0 || settings.countsOnly()
                        ? List.of()
                        : List.of("At " + Numbers.brief(USUAL_PAIR_NS / 1e9)
                                + " s a pair, one pair for each row would take about "
                                + Numbers.roughTime(rows * USUAL_PAIR_NS) + ". The comparison would take at most "
                                + Numbers.roughTime(mostNs) + "."));
    }

    /** Runs pairs until the rows are decided, or a little of the budget is left for {@link #examine}. */
    public void time(Origin origin) {
        run.run(deadline.less(deadline.part(0.05, MOST_FOR_RESULTS)), log, origin);
        log.close();
    }

    /** Compares the answers of the rows that have changed, and profiles them if asked. */
    public void examine(boolean explain) {
        Set<BenchmarkId> changed = run.stop().stream()
                .filter(row -> row.verdict().isChange())
                .map(Change::id)
                .collect(Collectors.toSet());
        differences.putAll(new ResultCheck(plan.base(), plan.next(), Deadline.after(deadline.part(1, MOST_FOR_RESULTS)))
                .differences(plan.timed().stream()
                        .filter(match -> changed.contains(match.id()))
                        .toList()));
        if (explain) {
            explainer.explain(
                    planRows.comparison(run.stop(), List.of()).changes(), plan.timed(), plan.base(), plan.next());
        }
    }

    /** Ends the run where it stands, from any thread. */
    public Comparison stop() {
        if (settings.countsOnly()) {
            return planRows.comparison(
                    plan.timed().stream()
                            .map(match -> planRows.byWork(match.id()))
                            .toList(),
                    List.of());
        }
        List<Change> rows = run.stop().stream()
                .map(explainer::explained)
                .map(row -> Optional.ofNullable(differences.get(row.id()))
                        .map(row::with)
                        .orElse(row))
                .toList();
        List<String> notes = new ArrayList<>(run.notes());
        int missed = Comparison.unmeasuredMethods(rows).size();
        if (missed > 0 && run.isFinished() && Double.isFinite(deadline.budgetNs())) {
            long methods =
                    rows.stream().map(row -> row.id().benchmark()).distinct().count();
            double neededNs =
                    (double) (methods + DECIDING_PAIRS) * run.pairNs(Math.max(USUAL_PAIR_NS, deadline.budgetNs()));
            long whole =
                    plan.shards().stream().mapToInt(Shard::count).findFirst().orElse(1);
            long shards = whole * (long) Math.ceil(neededNs / deadline.budgetNs());
            notes.add(
                    0,
                    missed + " of " + Words.count(methods, "method") + " got no time at all. Give --budget "
                            + Numbers.roughTime(neededNs) + ", or split the suite with --shard into "
                            + Math.max(2, Math.min(shards, whole * methods)) + ".");
        }
        return planRows.comparison(rows, notes);
    }
}

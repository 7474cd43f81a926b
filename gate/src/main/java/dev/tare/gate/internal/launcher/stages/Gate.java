package dev.tare.gate.internal.launcher.stages;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.Shard;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.gate.internal.launcher.explain.Explainer;
import dev.tare.gate.internal.launcher.paired.Deadline;
import dev.tare.gate.internal.launcher.paired.MatchedBenchmark;
import dev.tare.gate.internal.launcher.paired.PairedRun;
import dev.tare.gate.internal.launcher.schedule.ErrorBudget;
import dev.tare.gate.internal.launcher.schedule.PairedRow;
import dev.tare.gate.internal.launcher.schedule.PairingRules;
import dev.tare.gate.internal.launcher.schedule.Prior;
import dev.tare.gate.internal.launcher.schedule.SuiteSchedule;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Times the rows of a plan, and looks further into those that have changed. */
public final class Gate {
    private static final Duration MOST_FOR_RESULTS = Duration.ofSeconds(20);

    private final ComparisonPlan plan;
    private final PlanRows planRows;
    private final GateSettings settings;
    private final Deadline deadline;

    /** It leaves a little of the budget for {@link #examine}. */
    private final Deadline forPairs;

    private final StatusLog log;
    private final TimeAdvice advice;
    private final PairedRun run;
    private final Explainer explainer;
    private final Map<BenchmarkId, Finding> differences = new ConcurrentHashMap<>();

    public Gate(ComparisonPlan plan, GateSettings settings, Deadline deadline, StatusLog log) {
        this.log = log;
        this.plan = plan;
        this.planRows = new PlanRows(plan, settings);
        this.settings = settings;
        this.deadline = deadline;
        this.forPairs = deadline.less(deadline.part(0.05, MOST_FOR_RESULTS));
        List<MatchedBenchmark> timed = settings.countsOnly() ? List.of() : plan.timed();
        PairingRules rules = new PairingRules(
                settings.threshold(),
                settings.confidence(),
                settings.metric(),
                new ErrorBudget(plan.share() * (1 - settings.confidence().level()), timed.size()),
                settings.maxTime(),
                plan.next().suite().arguments().fixed().mostForks());
        List<PairedRow> rows = timed.stream()
                .map(match -> new PairedRow(
                        match.id(), rules.withThreshold(settings.threshold(match.id())), plan.prior(match)))
                .toList();
        SuiteSchedule schedule =
                new SuiteSchedule(forPairs.budgetNs(), settings.policy().ruleOut());
        this.advice = new TimeAdvice(rows, schedule);
        this.run = new PairedRun(List.of(plan.base(), plan.next()), timed, rows, schedule, settings.warmUpFlags());
        this.explainer = new Explainer(plan.next().modules(), settings.confidence(), log);
    }

    /** The plan as a comparison, with an estimate of the time that it would take. */
    public Comparison planned() {
        return planRows.comparison(
                plan.timed().stream()
                        .map(match -> Change.notMeasured(match.id(), Caveats.PLANNED.message()))
                        .toList(),
                advice.forPlan());
    }

    /** Runs pairs until the schedule has no more, or their time is spent. */
    public void time(Origin origin) {
        run.run(forPairs, log, origin);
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
        if (run.isFinished()) {
            notes.addAll(
                    0,
                    advice.forUntimed(
                            Outcome.of(planRows.comparison(rows, List.of())),
                            run.pairNs(Prior.USUAL_PAIR_NS),
                            plan.shards().stream()
                                    .mapToInt(Shard::count)
                                    .findFirst()
                                    .orElse(1)));
        }
        return planRows.comparison(rows, notes);
    }
}

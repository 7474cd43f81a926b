package dev.tare.gate.internal.launcher.paired;

import dev.tare.core.internal.model.Origin;
import dev.tare.gate.internal.exchange.ForkFailed;
import dev.tare.gate.internal.exchange.ForkLauncher;
import dev.tare.gate.internal.exchange.Progress;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.gate.internal.launcher.schedule.ForkPair;
import dev.tare.gate.internal.launcher.schedule.PairedRow;
import dev.tare.gate.internal.launcher.schedule.PairingRules;
import dev.tare.gate.internal.launcher.schedule.SuiteSchedule;
import dev.tare.jmh.internal.process.WarmUpFlags;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs the pairs that the {@link SuiteSchedule} asks for. Any thread may stop it and take the rows so far. */
public final class PairedRun {
    private final List<PairedSide> sides;
    private final List<MatchedBenchmark> matches;
    private final PairingRules rules;
    private final boolean addFlags;
    private final List<PairedRow> rows;
    private final Map<Integer, String> failures = new HashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private @Nullable List<Change> concluded;
    private boolean finished;

    /** Takes rows that both sides have, and whether their forks may be given {@link WarmUpFlags}. */
    public PairedRun(
            PairedSide base, PairedSide next, List<MatchedBenchmark> matches, PairingRules rules, boolean addFlags) {
        this.sides = List.of(base, next);
        this.matches = matches;
        this.rules = rules;
        this.addFlags = addFlags;
        this.rows = matches.stream()
                .map(match -> new PairedRow(match.id(), rules))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    public void run(Deadline deadline, StatusLog log, Origin origin) {
        Progress progress = new Progress(log, System::nanoTime);
        Map<Integer, PairRunner> runners = new HashMap<>();
        for (Optional<SuiteSchedule.Next> due = next(deadline); due.isPresent(); due = next(deadline)) {
            SuiteSchedule.Next plan = due.get();
            PairRunner runner = runners.computeIfAbsent(
                    plan.row(), index -> new PairRunner(sides, matches.get(index), rules, addFlags));
            show(progress, rows.get(plan.row()), deadline);
            try {
                ForkPair pair = deadline.enforced(() -> runner.run(plan, log, origin));
                unlessStopped(() -> {
                    rows.set(plan.row(), rows.get(plan.row()).plus(pair, plan.errorRate()));
                    notes.addAll(runner.notes(pair));
                });
            } catch (ForkFailed e) {
                if (deadline.leftNs() > 0) {
                    unlessStopped(() -> failures.put(plan.row(), String.valueOf(e.getMessage())));
                }
            }
        }
        unlessStopped(() -> finished = true);
    }

    /** Ends the run where it stands, and gives a row for each match. */
    public synchronized List<Change> stop() {
        if (concluded != null) {
            return concluded;
        }
        if (!finished) {
            sides.forEach(side -> side.suite().jobs(ForkLauncher.class).forEach(ForkLauncher::stop));
        }

        Iterator<Change> measured = PairedRow.conclude(
                        rows.stream().filter(row -> !row.pairs().isEmpty()).toList())
                .iterator();
        List<Change> changes = new ArrayList<>();
        for (PairedRow row : rows) {
            Change change = row.pairs().isEmpty()
                    ? Change.notMeasured(
                            row.id(), finished ? "The budget left no time for it." : "The run was interrupted.")
                    : measured.next();
            String failure = failures.get(changes.size());
            changes.add(failure == null ? change : Change.failed(row.id(), failure));
        }
        concluded = List.copyOf(changes);
        return concluded;
    }

    /** Whether it came to its own end, and was not stopped before. */
    public synchronized boolean isFinished() {
        return finished;
    }

    /** What the reader must know about how the rows were measured. */
    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    /** What a pair has usually taken, or {@code otherwise} if none has ended. */
    public synchronized double pairNs(double otherwise) {
        return SuiteSchedule.pairNs(
                rows.stream().flatMap(row -> row.pairs().stream()).toList(), otherwise);
    }

    private synchronized Optional<SuiteSchedule.Next> next(Deadline deadline) {
        return concluded != null
                ? Optional.empty()
                : SuiteSchedule.next(rows, failures.keySet(), rules, deadline.leftNs());
    }

    private synchronized void unlessStopped(Runnable update) {
        if (concluded == null) {
            update.run();
        }
    }

    private synchronized void show(Progress progress, PairedRow due, Deadline deadline) {
        List<PairedRow> open = rows.stream()
                .filter(row -> row.verdict() == Verdict.INCONCLUSIVE)
                .toList();
        double mostNs = open.stream()
                .mapToDouble(row -> Math.max(
                        0,
                        (double) rules.maxTime().toNanos()
                                - row.pairs().stream()
                                        .mapToDouble(ForkPair::elapsedNs)
                                        .sum()))
                .sum();
        String suite = rows.size() == 1
                ? ""
                : "; " + rows.stream().filter(row -> !row.pairs().isEmpty()).count() + " of " + rows.size() + " timed, "
                        + (rows.size() - open.size()) + " decided";
        progress.showPlanned(
                due.id(), "pair " + (due.pairs().size() + 1) + suite, (long) Math.min(mostNs, deadline.leftNs()));
    }
}

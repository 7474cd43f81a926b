package dev.tare.gate.internal.launcher.paired;

import dev.tare.core.internal.model.Origin;
import dev.tare.gate.internal.exchange.ForkFailed;
import dev.tare.gate.internal.exchange.ForkLauncher;
import dev.tare.gate.internal.exchange.Progress;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.gate.internal.launcher.schedule.ForkPair;
import dev.tare.gate.internal.launcher.schedule.PairedRow;
import dev.tare.gate.internal.launcher.schedule.Prior;
import dev.tare.gate.internal.launcher.schedule.SuiteSchedule;
import dev.tare.jmh.internal.process.WarmUpFlags;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the pairs that the {@link SuiteSchedule} asks for. Any thread may stop it and take the rows so far. */
public final class PairedRun {
    private final List<PairedSide> sides;
    private final List<MatchedBenchmark> matches;
    private final SuiteSchedule schedule;
    private final boolean addFlags;
    private final List<PairedRow> rows;
    private final Map<Integer, String> failures = new HashMap<>();
    private final Set<Integer> givenUp = new HashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private @Nullable List<Change> concluded;
    private boolean finished;
    private boolean ranOut;

    /**
     * Prepares the run.
     *
     * @param rows one without pairs for each of the matches
     * @param addFlags whether the forks may be given {@link WarmUpFlags}
     */
    public PairedRun(
            List<PairedSide> sides,
            List<MatchedBenchmark> matches,
            List<PairedRow> rows,
            SuiteSchedule schedule,
            boolean addFlags) {
        this.sides = sides;
        this.matches = matches;
        this.schedule = schedule;
        this.addFlags = addFlags;
        this.rows = new ArrayList<>(rows);
    }

    public void run(Deadline deadline, StatusLog log, Origin origin) {
        Progress progress = new Progress(log, System::nanoTime);
        Map<Integer, PairRunner> runners = new HashMap<>();
        for (Optional<SuiteSchedule.Next> due = next(deadline); due.isPresent(); due = next(deadline)) {
            SuiteSchedule.Next plan = due.get();
            PairRunner runner = runners.computeIfAbsent(
                    plan.row(),
                    index -> new PairRunner(
                            sides, matches.get(index), rows.get(index).rules(), addFlags));
            show(progress, rows.get(plan.row()), deadline);
            Deadline own = deadline.within(plan.limitNs());
            try {
                ForkPair pair = own.enforced(() -> runner.run(plan, log, origin));
                unlessStopped(() -> {
                    rows.set(plan.row(), rows.get(plan.row()).plus(pair, plan.share()));
                    notes.addAll(runner.notes(pair));
                });
            } catch (ForkFailed e) {
                if (own.leftNs() > 0) {
                    unlessStopped(() -> failures.put(plan.row(), String.valueOf(e.getMessage())));
                } else {
                    unlessStopped(() -> givenUp.add(plan.row()));
                }
            }
        }
        unlessStopped(() -> {
            finished = true;
            ranOut = deadline.leftNs() < 2 * pairNs(Prior.USUAL_PAIR_NS);
        });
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
            Change change = row.pairs().isEmpty() ? untimed(row, givenUp.contains(changes.size())) : measured.next();
            String failure = failures.get(changes.size());
            changes.add(failure == null ? change : Change.failed(row.id(), failure));
        }
        concluded = List.copyOf(changes);
        return concluded;
    }

    private Change untimed(PairedRow row, boolean begun) {
        if (!finished) {
            return Change.notMeasured(row.id(), "The run was interrupted.");
        }
        boolean tooSlow = row.prior().pairNs() > schedule.capNs(rows.size()) / 2
                && (begun || ranOut || row.prior().pairNs() > schedule.capNs(rows.size()));
        Change untimed = Change.notMeasured(
                row.id(),
                ranOut || tooSlow
                        ? "The budget left no time for it."
                        : "The run stopped early, since nothing more looked changed.");
        return tooSlow && row.prior().pairNs() > 2 * Prior.USUAL_PAIR_NS
                ? untimed.with(Caveats.tooSlow(row.id()))
                : untimed;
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
                : schedule.next(
                        rows,
                        Stream.concat(failures.keySet().stream(), givenUp.stream())
                                .collect(Collectors.toSet()),
                        deadline.leftNs());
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
                .mapToDouble(row -> Math.max(0, (double) row.rules().maxTime().toNanos() - row.spentNs()))
                .sum();
        String suite = rows.size() == 1
                ? ""
                : "; " + rows.stream().filter(row -> !row.pairs().isEmpty()).count() + " of " + rows.size() + " timed, "
                        + (rows.size() - open.size()) + " decided";
        progress.showPlanned(
                due.id(), "pair " + (due.pairs().size() + 1) + suite, (long) Math.min(mostNs, deadline.leftNs()));
    }
}

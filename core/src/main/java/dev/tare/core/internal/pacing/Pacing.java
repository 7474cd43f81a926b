package dev.tare.core.internal.pacing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Plans the forks of one benchmark within a budget of time. A <em>round</em> is a fork or, when paired, two.
 *
 * <p>JMH fixes a fork's iterations at its launch, and runs the trial's teardown only after the last of them. So a fork
 * is never cut short. A probe finds out how long an iteration must be, the first round is long and shows where warm-up
 * ends, and each later round warms up for twice as long as the earlier ones needed.
 */
public final class Pacing {
    private static final long MILLISECOND = 1_000_000;
    private static final int FEWEST_ITERATIONS = 4;

    /** What a probe's iterations may take longer only because JMH's own code is cold. */
    private static final long COLD_NS = 10 * MILLISECOND;

    private static final int FEWEST_WARMUPS = 2;

    /** A fork has settled if it was steady for the last quarter of its warm-up. */
    private static final double SETTLED = 0.75;

    private final Style style;
    private final Schedule given;
    private final boolean singleShot;
    private final long budgetNs;
    private final List<Double> steadyNs = new ArrayList<>();
    private boolean probed;
    private long spentNs;
    private double overheadNs;
    private double launchNs;
    private long lastNs;

    /** What the forks are for. */
    public enum Style {
        /** Short turns, and a wide tolerance, since what is left of warm-up or drift hits both forks alike. */
        PAIRED(2, 3, 280, 80, 240, 0.25),
        ALONE(1, 100, 900, 400, 3_000, 0.05);

        private final int forks;
        private final long iterationNs;
        private final long measurementNs;
        private final long warmupNs;
        private final long firstWarmupNs;
        private final double tolerance;

        Style(int forks, int iterationMs, int measurementMs, int warmupMs, int firstWarmupMs, double tolerance) {
            this.forks = forks;
            this.iterationNs = iterationMs * MILLISECOND;
            this.measurementNs = measurementMs * MILLISECOND;
            this.warmupNs = warmupMs * MILLISECOND;
            this.firstWarmupNs = firstWarmupMs * MILLISECOND;
            this.tolerance = tolerance;
        }
    }

    /**
     * Begins a plan.
     *
     * @param given what the user has fixed
     * @param singleShot whether the iterations are part of what is measured, and so stay as the benchmark has them
     */
    public Pacing(Style style, Schedule given, boolean singleShot, Duration budget) {

        this.style = style;
        this.given = given;
        this.singleShot = singleShot;
        this.budgetNs = budget.toNanos();
        this.probed = singleShot || given.iterationNs() != Schedule.OPEN;
    }

    /** Whether the next round is the probe, whose scores are worth nothing. */
    public boolean isProbing() {
        return !probed;
    }

    public long leftNs() {
        return Math.max(0, budgetNs - spentNs);
    }

    /** The next round, unless it would not end within the budget. There is always a first one. */
    public Optional<Schedule> next() {
        if (!probed) {
            return Optional.of(new Schedule(0, style.iterationNs, 2, style.iterationNs));
        }
        Schedule schedule = singleShot ? Schedule.OWN : plan();
        double needNs = singleShot
                ? lastNs
                : launchNs
                        + style.forks
                                * (schedule.warmups() * (schedule.warmupNs() + overheadNs)
                                        + schedule.iterations() * (schedule.iterationNs() + overheadNs));
        return steadyNs.isEmpty() || needNs <= leftNs() ? Optional.of(schedule) : Optional.empty();
    }

    /** Learns from a round that took {@code elapsedNs}, and returns whether its forks had settled. */
    public boolean saw(Schedule schedule, List<Trace> forks, long elapsedNs) {
        spentNs += elapsedNs;
        lastNs = elapsedNs;
        launchNs = elapsedNs;
        overheadNs = 0;
        int steady = 0;
        for (Trace fork : forks) {
            int count = fork.steps().size();
            // The trial's fixtures fall into the first and the last iteration, and a probe has no others.
            double usualNs = probed
                    ? fork.median(Trace.Step::wallNs, fork.warmups(), count)
                    : Math.min(
                            fork.steps().get(0).wallNs(),
                            fork.steps().get(count - 1).wallNs());
            overheadNs = Math.max(overheadNs, usualNs - schedule.iterationNs());
            launchNs -= (count - fork.warmups()) * usualNs
                    + fork.warmups() * (usualNs - schedule.iterationNs() + schedule.warmupNs());
            steady = Math.max(steady, fork.steadyAfter(style.tolerance));
        }
        if (probed) {
            steadyNs.add(steady * (schedule.warmupNs() + overheadNs));
        } else {
            overheadNs = Math.max(0, overheadNs - COLD_NS);
        }
        probed = true;
        return singleShot || steady <= SETTLED * schedule.warmups();
    }

    /** The rounds to go by: those that settled or, if too few did, all. */
    public static <T> List<T> usable(List<T> rounds, Predicate<T> settled) {
        List<T> good = rounds.stream().filter(settled).toList();
        return good.size() >= 2 && 3 * good.size() >= rounds.size() ? good : rounds;
    }

    private Schedule plan() {
        long iterationNs = given.iterationNs() == Schedule.OPEN ? iterationNs() : given.iterationNs();
        long warmupNs = given.warmupNs() == Schedule.OPEN ? iterationNs : given.warmupNs();
        // An even number, so that in a pair each fork goes first as often as the other.
        int iterations =
                Math.max(FEWEST_ITERATIONS, 2 * (int) Math.round(style.measurementNs / (iterationNs + overheadNs) / 2));
        int warmups = Math.max(FEWEST_WARMUPS, (int) Math.round(warmupTimeNs() / (warmupNs + overheadNs)));
        return new Schedule(
                given.warmups() == Schedule.OPEN ? warmups : given.warmups(),
                warmupNs,
                given.iterations() == Schedule.OPEN ? iterations : given.iterations(),
                iterationNs);
    }

    /** Doubles until fixtures and the last operation's overrun are a small part, while the budget allows many. */
    private long iterationNs() {
        long ns = style.iterationNs;
        while (ns < 2 * overheadNs && 2 * ns * style.forks <= budgetNs / 60) {
            ns *= 2;
        }
        return ns;
    }

    private double warmupTimeNs() {
        if (steadyNs.isEmpty()) {
            return Math.min((double) style.firstWarmupNs, budgetNs / 4.0 / style.forks);
        }
        // Warm-up shows in every fork and the machine's drift only in some, hence the lesser of the last two.
        double neededNs = Collections.min(steadyNs.subList(Math.max(0, steadyNs.size() - 2), steadyNs.size()));
        double roomNs = 0.9 * (leftNs() - launchNs) / style.forks - style.measurementNs;
        return Math.max((double) style.warmupNs, Math.max(neededNs, Math.min(2 * neededNs, roomNs)));
    }
}

package dev.tare.gate.internal.pacing;

import dev.tare.core.internal.stats.Summary;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Runs the forks of one benchmark within a budget of time. A <em>round</em> is one fork, or a pair of forks that take
 * turns in the order ABBA. Each fork warms up until it is steady, and is then measured.
 */
public final class Pacing {

    private static final long MILLISECOND = 1_000_000;
    private static final long WARM_UP_TURN_NS = 250 * MILLISECOND;

    /**
     * The JIT recompiles JMH's loop after its first exits, and compiles the harness. Short turns get that over with.
     */
    private static final int OPENING_TURNS = 3;

    private static final long OPENING_TURN_NS = 30 * MILLISECOND;

    /** For the next few turns, within which a small loop is warm. */
    private static final long EARLY_TURN_NS = 100 * MILLISECOND;

    private static final int FEWEST_TURNS = 4;

    /** An extended round measures each fork for this long, or for a fifteenth of the budget if that is less. */
    private static final long EXTENDED_NS = 6_000 * MILLISECOND;

    /**
     * A pair is measured for longer while the standard error of its log ratio is above this, and a tenth of the ratio.
     */
    private static final double NOISY = 0.03;

    private static final int BLOCKS = 8;

    /** Library code is hardly warm in less. */
    private static final double LEAST_ALLOWANCE_NS = 7e9;

    private final Style style;
    private final Schedule given;
    private final boolean singleShot;
    private final long budgetNs;
    private final LongSupplier clock;
    private final List<Double> roundsNs = new ArrayList<>();
    private long spentNs;

    /** What the forks are for. */
    public enum Style {
        /** Short turns, so that the machine's speed is the same for both forks. */
        PAIRED(10, 500),
        /** Long iterations, so that JMH's mean over them is close to total time over total operations. */
        ALONE(250, 1_000);

        private final long turnNs;
        private final long measurementNs;

        Style(int turnMs, int measurementMs) {
            this.turnNs = turnMs * MILLISECOND;
            this.measurementNs = measurementMs * MILLISECOND;
        }
    }

    /**
     * Begins a plan.
     *
     * @param given what the user has fixed
     * @param singleShot whether the iterations are part of what is measured, and so stay as the benchmark has them
     */
    public Pacing(Style style, Schedule given, boolean singleShot, Duration budget, LongSupplier clock) {
        this.style = style;
        this.given = given;
        this.singleShot = singleShot;
        this.budgetNs = budget.toNanos();
        this.clock = clock;
    }

    public long leftNs() {
        return Math.max(0, budgetNs - spentNs);
    }

    /** Whether a usual round would end within the budget. There is always time for the first. */
    public boolean hasTime() {
        return roundsNs.isEmpty()
                || Summary.median(roundsNs.stream().mapToDouble(ns -> ns).toArray()) <= (double) leftNs();
    }

    /** Whether an extended round would be measured for longer than a usual one. */
    public boolean canExtend() {
        return !singleShot && given.iterations() == Schedule.OPEN && extendedNs() >= 2 * style.measurementNs;
    }

    /** What to launch a fork with. */
    public Schedule launchSchedule() {
        return singleShot
                ? Schedule.OWN
                : new Schedule(
                        given.warmups() == 0 ? 0 : Schedule.UNTIL_TOLD,
                        orElse(given.warmupNs(), given.warmups() == Schedule.OPEN ? OPENING_TURN_NS : WARM_UP_TURN_NS),
                        given.iterations() == Schedule.OPEN ? Schedule.UNTIL_TOLD : given.iterations(),
                        orElse(given.iterationNs(), style.turnNs));
    }

    /**
     * Starts the clock of a round that should keep within {@code allowanceNs}. Call it before the forks are launched.
     */
    public Round begin(double allowanceNs) {
        return new Round((long) Math.min((double) leftNs(), Math.max(LEAST_ALLOWANCE_NS, allowanceNs)));
    }

    private long extendedNs() {
        return Math.min(EXTENDED_NS, budgetNs / 15);
    }

    private static long orElse(long fixed, long otherwise) {
        return fixed == Schedule.OPEN ? otherwise : fixed;
    }

    /** One round, from the launch of its forks to their end. */
    public final class Round {
        private final long start = clock.getAsLong();
        private final List<ForkProgress> forks = new ArrayList<>();
        private int leader;
        private double extraNs;
        private double usualNs;

        private final long allowanceNs;

        private Round(long allowanceNs) {
            this.allowanceNs = allowanceNs;
        }

        /**
         * Runs the forks through their last iteration, and gives their traces in the same order.
         *
         * @param turns for each fork, what makes it take a turn
         * @param extended whether to measure for long enough to show rare and slowly growing costs
         * @param whenWarm called between warm-up and measurement, with the latest turn of each fork
         */
        public List<Trace> run(List<Function<Step, Turn>> turns, boolean extended, Consumer<List<Turn>> whenWarm) {
            turns.forEach(turn -> forks.add(new ForkProgress(turn)));
            if (singleShot) {
                while (forks.stream().anyMatch(fork -> !fork.done)) {
                    takeTurns(new Step(Step.Kind.AS_DECLARED, 0), fork -> !fork.done);
                }
            } else {
                warmUp();
                if (given.warmups() != 0) {
                    whenWarm.accept(forks.stream()
                            .map(fork -> fork.warmUp.get(fork.warmUp.size() - 1))
                            .toList());
                }
                measure(extended);
            }
            return forks.stream()
                    .map(fork -> new Trace(fork.warmUp, fork.measured, isSteady(fork)))
                    .toList();
        }

        /** Charges the round to the budget, and gives its length. Call it when the forks have ended. */
        public long end() {
            long elapsed = elapsedNs();
            spentNs += elapsed;
            roundsNs.add(elapsed - extraNs);
            return elapsed;
        }

        /** A fork that does not settle may take half of the budget, so that there is time for a second round. */
        private void warmUp() {
            long limitNs = Math.min(budgetNs / 2, allowanceNs) - forks.size() * style.measurementNs;
            for (int done = 0; wantsWarmUp(done, limitNs); done++) {
                Step step = new Step(
                        Step.Kind.WARM_UP,
                        orElse(
                                given.warmupNs(),
                                done < OPENING_TURNS && given.warmups() == Schedule.OPEN
                                        ? OPENING_TURN_NS
                                        : turnNs(done < 3 * OPENING_TURNS ? EARLY_TURN_NS : WARM_UP_TURN_NS)));
                takeTurns(step, fork -> given.warmups() != Schedule.OPEN || !fork.state.isReached());
            }
        }

        private boolean wantsWarmUp(int done, long limitNs) {
            if (given.warmups() != Schedule.OPEN) {
                return done < given.warmups();
            }
            return done < 2 || (elapsedNs() < limitNs && !forks.stream().allMatch(fork -> fork.state.isReached()));
        }

        private void measure(boolean extended) {
            long turnNs = orElse(given.iterationNs(), turnNs(style.turnNs));
            long from = elapsedNs();
            // A fork that took long to warm up is worth measuring for longer, and its heap is collected less often.
            double warmUpNs = forks.stream()
                    .mapToDouble(fork -> Turn.activity(fork.warmUp).wallNs())
                    .max()
                    .orElse(0);
            usualNs = Math.max(
                    (double) style.measurementNs,
                    Math.min(warmUpNs / (1 + 2 * forks.size()), 3.0 * style.measurementNs));
            boolean last = false;
            for (int turn = 1; !last; turn++) {
                last = given.iterations() == Schedule.OPEN ? isEnough(turn, extended) : turn == given.iterations();
                takeTurns(new Step(last ? Step.Kind.MEASURE_LAST : Step.Kind.MEASURE, turnNs), fork -> true);
            }
            if (canExtend()) {
                extraNs = (double) (elapsedNs() - from) * Math.max(0, 1 - usualNs / measuredNs());
            }
        }

        /** Whether the turn with this number is to be the last. An even number keeps the order ABBA in balance. */
        private boolean isEnough(int turn, boolean extended) {
            double measuredNs = measuredNs() * turn / Math.max(1, turn - 1);
            // Turns that are mostly fixtures or collections must not hold the run long past its budget.
            if (turn > 1 && elapsedNs() >= allowanceNs + (measuredNs >= style.measurementNs ? 0 : budgetNs / 20)) {
                return true;
            }
            return turn % 2 == 0
                    && turn >= FEWEST_TURNS
                    && measuredNs >= usualNs
                    && (measuredNs >= extendedNs() || !(extended || isNoisy()));
        }

        private boolean isNoisy() {
            if (forks.size() == 1 || forks.get(0).measured.size() < BLOCKS) {
                return false;
            }
            double[] one = Trace.logCosts(forks.get(0).measured, BLOCKS);
            double[] other = Trace.logCosts(forks.get(1).measured, BLOCKS);
            double log = StatUtils.meanDifference(one, other);
            return Math.sqrt(StatUtils.varianceDifference(one, other, log) / BLOCKS)
                    > Math.max(NOISY, Math.abs(log) / 10);
        }

        /** Doubles a turn until fixtures and the last call's overrun are a small part, while the budget holds many. */
        private long turnNs(long usualNs) {
            double overheadNs =
                    forks.stream().mapToDouble(ForkProgress::overheadNs).max().orElse(0);
            long ns = usualNs;
            while (ns < 2 * overheadNs && 2 * ns * forks.size() <= budgetNs / 20) {
                ns *= 2;
            }
            return ns;
        }

        private void takeTurns(Step step, Predicate<ForkProgress> due) {
            for (int i = 0; i < forks.size(); i++) {
                ForkProgress fork = forks.get((leader + i) % forks.size());
                if (due.test(fork)) {
                    fork.take(step, fork.warmUp.size() >= OPENING_TURNS);
                }
            }
            leader++;
        }

        private boolean isSteady(ForkProgress fork) {
            return singleShot
                    || fork.state.heldDuring(
                            new Trace(fork.warmUp, fork.measured, true).withoutTrialFixtures(),
                            given.warmups() != Schedule.OPEN);
        }

        private double measuredNs() {
            return forks.stream()
                            .mapToDouble(fork -> Turn.activity(fork.measured).wallNs())
                            .sum()
                    / forks.size();
        }

        private long elapsedNs() {
            return clock.getAsLong() - start;
        }
    }
}

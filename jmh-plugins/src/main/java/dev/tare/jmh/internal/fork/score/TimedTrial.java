package dev.tare.jmh.internal.fork.score;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.jmh.internal.exchange.ForkProperties;
import dev.tare.jmh.internal.fork.ActivityMonitor;
import dev.tare.jmh.internal.fork.timer.MeasuredLoop;
import dev.tare.jmh.internal.fork.timer.TimerReading;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/** One benchmark in one fork, as the timer profiler sees it. */
public final class TimedTrial implements Supplier<Map<Integer, MeasuredLoop.Uncertainty>> {
    private final BenchmarkParams benchmark;
    private final boolean timeOnly = Boolean.getBoolean(ForkProperties.TIME_ONLY);
    private @Nullable List<GroupMember> known;
    private final EmptyLoopCosts emptyLoops = new EmptyLoopCosts();
    private final Set<String> warnings = new HashSet<>();
    private @Nullable WorkerIdleness idleness;

    public TimedTrial(BenchmarkParams benchmark) {
        this.benchmark = benchmark;
        if (benchmark.getForks() == 0) {
            warn("with -f 0 the clock is calibrated in the host JVM. Measure with forks.");
        }
        if (benchmark.getMode() != Mode.SingleShotTime) {
            members();
        }
    }

    /** Found when first needed, since reflection before a first single shot would warm the JDK up for it. */
    private synchronized List<GroupMember> members() {
        if (known == null) {
            try {
                known = GroupMember.of(benchmark);
            } catch (ClassNotFoundException | LinkageError | SecurityException e) {
                warn("cannot see the fixtures of " + benchmark.getBenchmark() + ", so its score stays uncorrected: "
                        + e);
                known = List.of();
            }
        }
        return known;
    }

    /** How far the timers of each member can rely on JMH's flags. */
    @Override
    public Map<Integer, MeasuredLoop.Uncertainty> get() {
        boolean timed = benchmark.getMode() != Mode.SingleShotTime;
        Map<Integer, MeasuredLoop.Uncertainty> uncertainties = new HashMap<>();
        for (GroupMember member : members()) {
            uncertainties.put(
                    member.index(),
                    new MeasuredLoop.Uncertainty(
                            timed && benchmark.getThreads() > 1, timed, member.invocationFixture()));
        }
        return uncertainties;
    }

    public List<Result<?>> figures(
            IterationResult result, Calibration clock, Map<Integer, List<TimerReading>> readings) {
        if (members().isEmpty()) {
            return List.of();
        }
        List<MemberIteration> iterations = MemberIterations.of(result, members(), readings);
        TimerFigures timerFigures = new TimerFigures(result, clock, emptyLoops);
        for (MemberIteration iteration : iterations) {
            iteration.unsupported(benchmark.getMode() == Mode.SampleTime).ifPresent(reason -> {
                warn(reason.observation() + " " + reason.advice());
                timerFigures.refuse(iteration, reason);
            });
        }
        List<Result<?>> figures = timerFigures.complete(iterations);
        boolean untimed = false;
        for (MemberIteration iteration : iterations) {
            untimed |= iteration.member().invocationFixture() || iteration.pauses();
        }
        ForkClock.SHARED.setNeeded(!timeOnly || untimed || benchmark.getMode() == Mode.SampleTime);
        if (benchmark.getMode() == Mode.SampleTime || (untimed && benchmark.getMode() != Mode.SingleShotTime)) {
            addIdleness(figures, result, timerFigures.timedNs(), untimed);
        }
        return figures;
    }

    /** The timed code may block too, so its whole share of the time is taken off. */
    private void addIdleness(List<Result<?>> figures, IterationResult result, double costNs, boolean untimed) {
        if (idleness == null) {
            idleness = new WorkerIdleness();
        }
        double wallNs = ActivityMonitor.SHARED.close().wallNs();
        double timedShare = costNs * (double) result.getMetadata().getAllOps() / (benchmark.getThreads() * wallNs);
        WorkerIdleness.Shares shares = idleness.shares(benchmark.getThreads(), wallNs);
        figures.add(SecondaryFigure.from(FigureEncoder.starved(shares.starved())));
        if (untimed) {
            figures.add(SecondaryFigure.from(FigureEncoder.blocked(Math.max(0, shares.blocked() - timedShare))));
        }
    }

    private void warn(String message) {
        if (warnings.add(message)) {
            System.err.println("WARNING: Tare: " + message);
        }
    }
}

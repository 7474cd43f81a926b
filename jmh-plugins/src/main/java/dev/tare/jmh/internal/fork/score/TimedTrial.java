package dev.tare.jmh.internal.fork.score;

import dev.tare.core.internal.wire.IterationFigures;
import dev.tare.jmh.internal.exchange.ForkProperties;
import dev.tare.jmh.internal.fork.timer.MeasuredLoop;
import dev.tare.jmh.internal.fork.timer.TimerReading;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.IterationResult;

/** One benchmark in one fork, as the timer profiler sees it. */
final class TimedTrial implements Supplier<Map<Integer, MeasuredLoop.Uncertainty>> {
    private final BenchmarkParams benchmark;
    private final boolean timeOnly = Boolean.getBoolean(ForkProperties.TIME_ONLY);
    private @Nullable List<GroupMember> known;
    private final EmptyLoopCosts emptyLoops = new EmptyLoopCosts();
    private final Set<String> warnings = new HashSet<>();
    private @Nullable WorkerIdleness idleness;

    TimedTrial(BenchmarkParams benchmark) {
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

    /** Adds what the timers read, and what follows from it, to the figures of the clock. */
    IterationFigures figures(
            IterationResult result, IterationFigures ofClock, Map<Integer, List<TimerReading>> readings) {
        if (members().isEmpty()) {
            return ofClock;
        }
        List<MemberIteration> iterations = MemberIterations.of(result, members(), readings);
        TimerFigures timerFigures = new TimerFigures(result, ofClock.clock(), emptyLoops);
        List<IterationFigures.Member> figures = timerFigures.members(iterations);
        for (IterationFigures.Member member : figures) {
            if (member.unsupported() != null) {
                warn(member.unsupported().observation() + " "
                        + member.unsupported().advice());
            }
        }
        boolean untimed = false;
        for (MemberIteration iteration : iterations) {
            untimed |= iteration.member().invocationFixture() || iteration.pauses();
        }
        boolean sampled = benchmark.getMode() == Mode.SampleTime;
        ForkClock.SHARED.setNeeded(!timeOnly || untimed || sampled);
        return new IterationFigures(
                ofClock.clock(),
                ofClock.cpus(),
                ofClock.activity(),
                figures,
                timerFigures.samplerNs(iterations),
                timerFigures.roundingNs(),
                sampled || (untimed && benchmark.getMode() != Mode.SingleShotTime)
                        ? idleness(result, ofClock.activity().wallNs(), timerFigures.timedNs(), untimed)
                        : IterationFigures.Idleness.UNKNOWN);
    }

    /** The timed code may block too, so its whole share of the time is taken off. */
    private IterationFigures.Idleness idleness(IterationResult result, double wallNs, double costNs, boolean untimed) {
        if (idleness == null) {
            idleness = new WorkerIdleness(benchmark);
        }
        double operations = (double) result.getMetadata().getAllOps();
        // The wall time also holds what other profilers do around the iteration, such as starting a recording.
        double loopNs = Math.min(
                wallNs,
                (double) result.getParams().getTime().convertTo(TimeUnit.NANOSECONDS)
                        * operations
                        / (double) Math.max(1, result.getMetadata().getMeasuredOps()));
        double timedShare = costNs * operations / (benchmark.getThreads() * loopNs);
        IterationFigures.Idleness shares = idleness.shares(
                loopNs, operations * result.getParams().getBatchSize() / benchmark.getOpsPerInvocation());
        return new IterationFigures.Idleness(
                untimed ? Math.max(0, shares.blocked() - timedShare) : Double.NaN, shares.starved());
    }

    private void warn(String message) {
        if (warnings.add(message)) {
            System.err.println("WARNING: Tare: " + message);
        }
    }
}

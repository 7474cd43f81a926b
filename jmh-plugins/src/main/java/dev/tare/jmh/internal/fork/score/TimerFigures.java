package dev.tare.jmh.internal.fork.score;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.correction.Deduction;
import dev.tare.core.internal.correction.MemberScore;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.model.Unsupported;
import dev.tare.core.internal.stats.SampleCounts;
import dev.tare.core.internal.wire.IterationFigures;
import dev.tare.jmh.internal.exchange.profiler.CorrectedSamples;
import dev.tare.jmh.internal.fork.timer.TimerReading;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/** Works out what to take off the scores of one iteration. */
final class TimerFigures {
    /**
     * What fetching an input or storing an output can add to a call. The work overlaps an unknown part, so it is not
     * taken off.
     */
    private static final double BATCH_ACCESS_NS = 2;

    private final IterationResult result;
    private final BenchmarkParams benchmark;
    private final Calibration clock;
    private final EmptyLoopCosts emptyLoops;

    private final Scale scale;
    private final int operationsPerCall;

    private double timedNs;

    TimerFigures(IterationResult result, Calibration clock, EmptyLoopCosts emptyLoops) {
        this.result = result;
        this.benchmark = result.getBenchmarkParams();
        this.clock = clock;
        this.emptyLoops = emptyLoops;

        this.scale = Scale.of(result.getScoreUnit(), benchmark.getThreads()).orElseThrow();
        this.operationsPerCall = ClockWindows.operationsPerCall(benchmark);
    }

    /** Each member's figures and, for a group of which no member is unsupported, those of the whole. */
    List<IterationFigures.Member> members(List<MemberIteration> iterations) {
        double measuredShare = (double) Math.max(1, result.getMetadata().getMeasuredOps())
                / Math.max(1, result.getMetadata().getAllOps());
        List<IterationFigures.Member> members = new ArrayList<>();
        List<MemberScore> parts = new ArrayList<>();
        for (MemberIteration iteration : iterations) {
            GroupMember member = iteration.member();
            Unsupported unsupported = iteration.unsupported(isSampled()).orElse(null);
            IterationFigures.Timing timing = null;
            double costNs = Double.NaN;
            if (unsupported == null) {
                MemberScore part = score(iteration);
                parts.add(part);
                costNs = part.cost().ns();
                timedNs = Math.max(timedNs, costNs);
                timing = isSampled() ? sampled(member.name(), part.deduction()) : timed(iteration, part);
            }
            members.add(new IterationFigures.Member(
                    member.name(),
                    member.threads(),
                    timing,
                    unsupported,
                    TimerMetrics.of(iteration, costNs, measuredShare)));
        }
        if (!members.get(0).name().isEmpty() && parts.size() == members.size()) {
            members.add(new IterationFigures.Member("", benchmark.getThreads(), ofGroup(parts), null, List.of()));
        }
        return members;
    }

    /** What choosing the calls to sample, or fetching inputs, may add to an operation; NaN if neither is done. */
    double samplerNs(List<MemberIteration> iterations) {
        if (isSampled()) {
            return windows(iterations.get(0).member()) * Math.max(0, emptyLoops.sampledWindowNs() - clock.windowNs());
        }
        double batches = 0;
        for (MemberIteration each : iterations) {
            batches = Math.max(
                    batches,
                    each.loop().callsPerOperation()
                            * each.sum(TimerReading::batches)
                            / each.member().threads());
        }
        return batches > 0 ? batches * BATCH_ACCESS_NS : Double.NaN;
    }

    /** JMH divides a sample by the operations per call, and rounds down. */
    double roundingNs() {
        return isSampled() && operationsPerCall > 1 ? 1 - 1.0 / operationsPerCall : Double.NaN;
    }

    /** The corrected cost of the slowest member, once {@link #members} has run. */
    double timedNs() {
        return timedNs;
    }

    private MemberScore score(MemberIteration iteration) {
        GroupMember member = iteration.member();
        double raw = resultOf(member.name()).getScore();
        Scale own = scale.withThreads(member.threads());
        return new MemberScore(
                raw,
                own,
                isSampled()
                        ? Deduction.of(windows(member), 0, clock)
                        : iteration.deduction(own.costNs(raw), windows(member), clock));
    }

    private IterationFigures.Timing timed(MemberIteration iteration, MemberScore part) {
        Deduction deduction = part.deduction();
        return new IterationFigures.Timing(
                part.corrected(),
                null,
                deduction.windows(),
                deduction.biasNs(),
                iteration.readings().isEmpty() ? Double.NaN : deduction.pausedNs(),
                deduction.isEmpty()
                        ? iteration.loop().callsPerOperation()
                                * emptyLoops.emptyCallNs(iteration.member().returnsValue())
                        : Double.NaN,
                Double.NaN);
    }

    private IterationFigures.Timing sampled(String name, Deduction deduction) {
        SampleCounts samples = CorrectedSamples.tally(resultOf(name).getStatistics());
        SampleCounts corrected = deduction.apply(samples, scale);
        // JMH thins its samples out once there are more calls than it wants samples.
        long calls = result.getMetadata().getMeasuredOps() / operationsPerCall;
        boolean thinned = result.getPrimaryResult().getSampleCount() < calls;
        return new IterationFigures.Timing(
                corrected.mean(),
                corrected,
                deduction.windows(),
                deduction.biasNs(),
                Double.NaN,
                Double.NaN,
                thinned ? scale.costNs(samples.loneTail()) : 0);
    }

    private IterationFigures.Timing ofGroup(List<MemberScore> parts) {
        if (isSampled()) {
            // Every sample has one window, whichever member took it, so the pooled samples are corrected like any.
            return sampled("", parts.get(0).deduction());
        }
        double corrected = parts.stream().allMatch(part -> part.deduction().isEmpty())
                ? result.getPrimaryResult().getScore()
                : scale.score(MemberScore.combined(parts).ns());
        return new IterationFigures.Timing(corrected, null, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    private boolean isSampled() {
        return benchmark.getMode() == Mode.SampleTime;
    }

    private double windows(GroupMember member) {
        int batchSize = result.getParams().getBatchSize();
        return ClockWindows.perOperation(benchmark.getMode(), member.invocationFixture(), batchSize, operationsPerCall);
    }

    private Result<?> resultOf(String name) {
        return name.isEmpty()
                ? result.getPrimaryResult()
                : requireNonNull(result.getSecondaryResults().get(name));
    }
}

package dev.tare.jmh.internal.fork.score;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.correction.Deduction;
import dev.tare.core.internal.correction.MemberScore;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.model.Unsupported;
import dev.tare.core.internal.stats.SampleCounts;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.jmh.internal.fork.timer.TimerReading;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/** The timer profiler's figures for one iteration. */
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
    private final String unit;
    private final Scale scale;
    private final int operationsPerCall;
    private final List<Result<?>> figures = new ArrayList<>();
    private final Set<String> refused = new HashSet<>();
    private double timedNs;

    TimerFigures(IterationResult result, Calibration clock, EmptyLoopCosts emptyLoops) {
        this.result = result;
        this.benchmark = result.getBenchmarkParams();
        this.clock = clock;
        this.emptyLoops = emptyLoops;
        this.unit = result.getScoreUnit();
        this.scale = Scale.of(unit, benchmark.getThreads()).orElseThrow();
        this.operationsPerCall = ClockWindows.operationsPerCall(benchmark);
    }

    /** Leaves a member, and so its group as a whole, without a corrected score. */
    void refuse(MemberIteration iteration, Unsupported reason) {
        String name = iteration.member().name();
        refused.add(name);
        add(FigureEncoder.unsupported(name, reason));
    }

    List<Result<?>> complete(List<MemberIteration> iterations) {
        boolean sampled = benchmark.getMode() == Mode.SampleTime;
        boolean group = !iterations.get(0).member().name().isEmpty();
        double measuredShare = (double) Math.max(1, result.getMetadata().getMeasuredOps())
                / Math.max(1, result.getMetadata().getAllOps());
        List<MemberScore> parts = new ArrayList<>();
        for (MemberIteration iteration : iterations) {
            String name = iteration.member().name();
            if (group) {
                add(FigureEncoder.threads(name, iteration.member().threads()));
            }
            double costNs = Double.NaN;
            if (!refused.contains(name)) {
                MemberScore part = sampled ? addSampled(name, windows(iteration.member())) : addTimed(iteration);
                parts.add(part);
                costNs = part.cost().ns();
                timedNs = Math.max(timedNs, costNs);
            }
            figures.addAll(TimerMetrics.of(iteration, costNs, measuredShare));
        }
        if (group && refused.isEmpty()) {
            addGroup(parts, sampled);
        }
        if (sampled) {
            addAllowances(windows(iterations.get(0).member()));
        }
        double batches = 0;
        for (MemberIteration each : iterations) {
            batches = Math.max(
                    batches,
                    each.loop().callsPerOperation()
                            * each.sum(TimerReading::batches)
                            / each.member().threads());
        }
        if (batches > 0 && !sampled) {
            add(FigureEncoder.sampler(batches * BATCH_ACCESS_NS));
        }
        return figures;
    }

    /** The corrected cost of the slowest member, once {@link #complete} has run. */
    double timedNs() {
        return timedNs;
    }

    private MemberScore addTimed(MemberIteration iteration) {
        GroupMember member = iteration.member();
        String name = member.name();
        Scale own = scale.withThreads(member.threads());
        double raw = resultOf(name).getScore();
        MemberScore part = new MemberScore(raw, own, iteration.deduction(own.costNs(raw), windows(member), clock));
        addDeduction(name, part.deduction());
        add(FigureEncoder.corrected(name, part.corrected(), unit));
        if (!iteration.readings().isEmpty()) {
            add(FigureEncoder.paused(name, part.deduction().pausedNs()));
        }
        double emptyNs = part.deduction().isEmpty() ? emptyLoops.emptyCallNs(member.returnsValue()) : Double.NaN;
        if (!Double.isNaN(emptyNs)) {
            add(FigureEncoder.empty(name, iteration.loop().callsPerOperation() * emptyNs));
        }
        return part;
    }

    private MemberScore addSampled(String name, double windows) {
        Deduction deduction = Deduction.of(windows, 0, clock);
        SampleCounts samples = CorrectedSamples.tally(resultOf(name));
        addDeduction(name, deduction);
        figures.add(CorrectedSamples.of(FigureEncoder.correctedLabel(name), deduction.apply(samples, scale), unit));
        // JMH thins its samples out once there are more calls than it wants samples.
        long calls = result.getMetadata().getMeasuredOps() / operationsPerCall;
        boolean thinned = result.getPrimaryResult().getSampleCount() < calls;
        add(FigureEncoder.tail(name, thinned ? scale.costNs(samples.loneTail()) : 0));
        return new MemberScore(samples.mean(), scale, deduction);
    }

    private void addGroup(List<MemberScore> parts, boolean sampled) {
        if (sampled) {
            // Every sample has one window, whichever member took it, so the pooled samples are corrected like any.
            addSampled("", parts.get(0).deduction().windows());
        } else if (parts.stream().allMatch(part -> part.deduction().isEmpty())) {
            add(FigureEncoder.corrected("", result.getPrimaryResult().getScore(), unit));
        } else {
            add(FigureEncoder.corrected(
                    "", scale.score(MemberScore.combined(parts).ns()), unit));
        }
    }

    private void addAllowances(double windows) {
        add(FigureEncoder.sampler(windows * Math.max(0, emptyLoops.sampledWindowNs() - clock.windowNs())));
        if (operationsPerCall > 1) {
            add(FigureEncoder.rounding(1 - 1.0 / operationsPerCall));
        }
    }

    private void addDeduction(String name, Deduction deduction) {
        figures.addAll(SecondaryFigure.from(FigureEncoder.windows(name, deduction.windows(), deduction.biasNs())));
    }

    private void add(FigureEncoder.Figure figure) {
        figures.add(SecondaryFigure.from(figure));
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

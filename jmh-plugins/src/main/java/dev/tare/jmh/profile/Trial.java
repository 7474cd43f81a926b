package dev.tare.jmh.profile;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.correction.Deduction;
import dev.tare.core.internal.correction.Part;
import dev.tare.core.internal.model.Labels;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.stats.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/** One benchmark in one fork, as the timer profiler sees it: turns each iteration's result into Tare's figures. */
final class Trial {
    private final BenchmarkParams benchmark;
    private final List<Member> members;
    private final int operationsPerCall;
    private final Yardsticks yardsticks = new Yardsticks();

    private Trial(BenchmarkParams benchmark, List<Member> members) {
        this.benchmark = benchmark;
        this.members = members;
        this.operationsPerCall = Windows.operationsPerCall(benchmark);
    }

    static Trial of(BenchmarkParams benchmark) {
        if (benchmark.getForks() == 0) {
            warn("with -f 0 the clock is calibrated in the host JVM. Measure with forks.");
        }
        try {
            return new Trial(benchmark, Member.of(benchmark));
        } catch (ClassNotFoundException | LinkageError | SecurityException e) {
            warn("cannot see the fixtures of " + benchmark.getBenchmark() + ", so its score stays uncorrected: " + e);
            return new Trial(benchmark, List.of());
        }
    }

    List<Result<?>> figures(IterationResult result, Calibration clock) {
        List<Result<?>> figures = new ArrayList<>();
        if (members.isEmpty()) {
            return figures;
        }
        for (Member member : members) {
            if (!member.name().isEmpty()) {
                figures.add(Figures.mean(Labels.of(Labels.THREADS, member.name()), member.threads(), "threads"));
            }
        }
        if (benchmark.getMode() == Mode.SampleTime) {
            addSampled(figures, result, clock);
        } else {
            addTimed(figures, result, clock);
        }
        return figures;
    }

    private void addTimed(List<Result<?>> figures, IterationResult result, Calibration clock) {
        String unit = result.getScoreUnit();
        Scale scale = Scale.of(unit, benchmark.getThreads()).orElseThrow();
        List<Part> parts = new ArrayList<>();
        boolean untouched = true;
        for (Member member : members) {
            String name = member.name();
            Deduction deduction = Deduction.of(windows(member, result), clock);
            Part part = new Part(resultOf(name, result).getScore(), scale.withThreads(member.threads()), deduction);
            parts.add(part);
            untouched &= deduction.isEmpty();
            addDeduction(figures, name, deduction);
            figures.add(Figures.mean(Labels.of(Labels.CORRECTED, name), part.corrected(), unit));
            if (deduction.isEmpty()) {
                double calls = (double) result.getParams().getBatchSize() / operationsPerCall;
                double emptyNs = calls * yardsticks.emptyCallNs(member.returnsValue());
                figures.add(Figures.mean(Labels.of(Labels.EMPTY, name), emptyNs, "ns/op"));
            }
        }
        if (isGroup()) {
            double whole = untouched
                    ? result.getPrimaryResult().getScore()
                    : scale.score(Part.combined(parts).ns());
            figures.add(Figures.mean(Labels.CORRECTED, whole, unit));
        }
    }

    /** Every sample has one window, whichever member took it, so a group's pooled samples are corrected like any. */
    private void addSampled(List<Result<?>> figures, IterationResult result, Calibration clock) {
        String unit = result.getScoreUnit();
        Scale scale = Scale.of(unit, 1).orElseThrow();
        Deduction deduction = Deduction.of(windows(members.get(0), result), clock);
        Set<String> names = new TreeSet<>(Set.of(""));
        members.forEach(member -> names.add(member.name()));
        // JMH thins its samples out once there are more calls than it wants samples.
        long calls = result.getMetadata().getMeasuredOps() / operationsPerCall;
        boolean thinned = result.getPrimaryResult().getSampleCount() < calls;
        for (String name : names) {
            Tally samples = CorrectedSamples.tally(resultOf(name, result));
            addDeduction(figures, name, deduction);
            figures.add(CorrectedSamples.of(Labels.of(Labels.CORRECTED, name), deduction.apply(samples, scale), unit));
            figures.add(Figures.mean(
                    Labels.of(Labels.TAIL, name), thinned ? scale.costNs(samples.loneTail()) : 0, "ns/op"));
        }
        double samplerNs = Math.max(0, yardsticks.sampledWindowNs() - clock.windowNs());
        figures.add(Figures.mean(Labels.SAMPLER, samplerNs * deduction.windows(), "ns/op"));
        if (operationsPerCall > 1) {
            figures.add(Figures.mean(Labels.ROUNDING, 1 - 1.0 / operationsPerCall, "ns/op"));
        }
    }

    private static void addDeduction(List<Result<?>> figures, String name, Deduction deduction) {
        figures.add(Figures.mean(Labels.of(Labels.WINDOWS, name), deduction.windows(), "1/op"));
        figures.add(Figures.mean(Labels.of(Labels.BIAS, name), deduction.biasNs(), "ns/op"));
    }

    private double windows(Member member, IterationResult result) {
        int batchSize = result.getParams().getBatchSize();
        return Windows.perOperation(benchmark.getMode(), member.invocationFixture(), batchSize, operationsPerCall);
    }

    private boolean isGroup() {
        return !members.get(0).name().isEmpty();
    }

    private static Result<?> resultOf(String name, IterationResult result) {
        return name.isEmpty()
                ? result.getPrimaryResult()
                : requireNonNull(result.getSecondaryResults().get(name));
    }

    private static void warn(String message) {
        System.err.println("WARNING: Tare: " + message);
    }
}

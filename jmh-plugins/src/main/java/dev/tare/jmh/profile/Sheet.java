package dev.tare.jmh.profile;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.correction.Deduction;
import dev.tare.core.internal.correction.Part;
import dev.tare.core.internal.model.Labels;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.model.Unsupported;
import dev.tare.core.internal.stats.Tally;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/** The timer profiler's figures for one iteration. */
final class Sheet {
    private final IterationResult result;
    private final BenchmarkParams benchmark;
    private final Calibration clock;
    private final Yardsticks yardsticks;
    private final String unit;
    private final Scale scale;
    private final int operationsPerCall;
    private final List<Result<?>> figures = new ArrayList<>();
    private final Set<String> refused = new HashSet<>();

    Sheet(IterationResult result, Calibration clock, Yardsticks yardsticks) {
        this.result = result;
        this.benchmark = result.getBenchmarkParams();
        this.clock = clock;
        this.yardsticks = yardsticks;
        this.unit = result.getScoreUnit();
        this.scale = Scale.of(unit, benchmark.getThreads()).orElseThrow();
        this.operationsPerCall = Windows.operationsPerCall(benchmark);
    }

    /** Leaves a member, and so its group as a whole, without a corrected score. */
    void refuse(Shift shift, Unsupported reason) {
        String name = shift.member().name();
        refused.add(name);
        figures.add(Figure.maximum(Labels.of(Labels.UNSUPPORTED, name), reason.number(), "reason"));
    }

    List<Result<?>> complete(List<Shift> shifts) {
        boolean sampled = benchmark.getMode() == Mode.SampleTime;
        boolean group = !shifts.get(0).member().name().isEmpty();
        double measuredShare = (double) Math.max(1, result.getMetadata().getMeasuredOps())
                / Math.max(1, result.getMetadata().getAllOps());
        List<Part> parts = new ArrayList<>();
        for (Shift shift : shifts) {
            String name = shift.member().name();
            if (group) {
                add(Labels.THREADS, name, shift.member().threads(), "threads");
            }
            double costNs = Double.NaN;
            if (!refused.contains(name)) {
                Part part = sampled ? addSampled(name, windows(shift.member())) : addTimed(shift);
                parts.add(part);
                costNs = part.cost().ns();
            }
            figures.addAll(Metrics.of(shift, costNs, measuredShare));
        }
        if (group && refused.isEmpty()) {
            addGroup(parts, sampled);
        }
        if (sampled) {
            addAllowances(windows(shifts.get(0).member()));
        }
        return figures;
    }

    private Part addTimed(Shift shift) {
        Member member = shift.member();
        String name = member.name();
        Scale own = scale.withThreads(member.threads());
        double raw = resultOf(name).getScore();
        Part part = new Part(raw, own, shift.deduction(own.costNs(raw), windows(member), clock));
        addDeduction(name, part.deduction());
        add(Labels.CORRECTED, name, part.corrected(), unit);
        if (!shift.accounts().isEmpty()) {
            add(Labels.PAUSED, name, part.deduction().pausedNs(), "ns/op");
        }
        if (part.deduction().isEmpty()) {
            add(
                    Labels.EMPTY,
                    name,
                    shift.loop().callsPerOperation() * yardsticks.emptyCallNs(member.returnsValue()),
                    "ns/op");
        }
        return part;
    }

    private Part addSampled(String name, double windows) {
        Deduction deduction = Deduction.of(windows, 0, clock);
        Tally samples = CorrectedSamples.tally(resultOf(name));
        addDeduction(name, deduction);
        figures.add(CorrectedSamples.of(Labels.of(Labels.CORRECTED, name), deduction.apply(samples, scale), unit));
        // JMH thins its samples out once there are more calls than it wants samples.
        long calls = result.getMetadata().getMeasuredOps() / operationsPerCall;
        boolean thinned = result.getPrimaryResult().getSampleCount() < calls;
        add(Labels.TAIL, name, thinned ? scale.costNs(samples.loneTail()) : 0, "ns/op");
        return new Part(samples.mean(), scale, deduction);
    }

    private void addGroup(List<Part> parts, boolean sampled) {
        if (sampled) {
            // Every sample has one window, whichever member took it, so the pooled samples are corrected like any.
            addSampled("", parts.get(0).deduction().windows());
        } else if (parts.stream().allMatch(part -> part.deduction().isEmpty())) {
            add(Labels.CORRECTED, "", result.getPrimaryResult().getScore(), unit);
        } else {
            add(Labels.CORRECTED, "", scale.score(Part.combined(parts).ns()), unit);
        }
    }

    private void addAllowances(double windows) {
        add(Labels.SAMPLER, "", windows * Math.max(0, yardsticks.sampledWindowNs() - clock.windowNs()), "ns/op");
        if (operationsPerCall > 1) {
            add(Labels.ROUNDING, "", 1 - 1.0 / operationsPerCall, "ns/op");
        }
    }

    private void addDeduction(String name, Deduction deduction) {
        add(Labels.WINDOWS, name, deduction.windows(), "1/op");
        add(Labels.BIAS, name, deduction.biasNs(), "ns/op");
    }

    private void add(String label, String member, double value, String figureUnit) {
        figures.add(Figure.mean(Labels.of(label, member), value, figureUnit));
    }

    private double windows(Member member) {
        int batchSize = result.getParams().getBatchSize();
        return Windows.perOperation(benchmark.getMode(), member.invocationFixture(), batchSize, operationsPerCall);
    }

    private Result<?> resultOf(String name) {
        return name.isEmpty()
                ? result.getPrimaryResult()
                : requireNonNull(result.getSecondaryResults().get(name));
    }
}

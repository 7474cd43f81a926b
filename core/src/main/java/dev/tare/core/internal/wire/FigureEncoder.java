package dev.tare.core.internal.wire;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.counting.CountFlaw;
import dev.tare.core.internal.counting.Counts;
import dev.tare.core.internal.model.JvmActivity;
import dev.tare.core.internal.model.Metric;
import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.model.Unanchored;
import dev.tare.core.internal.model.Unsupported;
import dev.tare.core.internal.sharing.Sharing;
import dev.tare.core.internal.stats.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Turns what the profilers measured into secondary results. A {@code member} is the name of one method of a group, or
 * {@code ""} for the benchmark as a whole.
 */
public final class FigureEncoder {
    /** The label of the text that says in JMH's log what was found about sharing. */
    public static final String SHARING_TEXT = Labels.PREFIX + "sharing";

    private static final String PER_OPERATION = "ns/op";

    private FigureEncoder() {}

    /** One secondary result, of which JMH keeps the mean over the iterations, or the greatest. */
    public record Figure(String label, double value, String unit, boolean greatest) {
        Figure(String label, double value, String unit) {
            this(label, value, unit, false);
        }
    }

    /** Whether a secondary result is one of Tare's. */
    public static boolean isTares(String label) {
        return label.startsWith(Labels.PREFIX);
    }

    /** For the readers of a live result, who need the corrected score before it has been through a file. */
    public static String correctedLabel(String member) {
        return Labels.of(Labels.CORRECTED, member);
    }

    /** In JMH's JSON with corrected scores, the label that keeps the original of a series. */
    public static String originalLabel(String label) {
        return Labels.of(Labels.RAW, label);
    }

    public static List<Figure> clock(Calibration clock, double cpus, JvmActivity activity) {
        List<Figure> figures = new ArrayList<>(List.of(
                new Figure(Labels.READ, clock.readNs(), "ns"),
                new Figure(Labels.STEP, clock.stepNs(), "ns"),
                new Figure(Labels.WINDOW, clock.windowNs(), "ns"),
                new Figure(Labels.ERROR, clock.errorNs(), "ns"),
                new Figure(Labels.HIDDEN, clock.hiddenNs(), "ns"),
                new Figure(Labels.CPUS, cpus, "cpus"),
                new Figure(Labels.WALL, activity.wallNs() / 1e6, "ms"),
                new Figure(Labels.COMPILING, activity.compilingNs() / 1e6, "ms")));
        if (activity.isFromKernel()) {
            figures.add(new Figure(Labels.FAULTS, activity.faults(), "faults"));
            figures.add(new Figure(Labels.GROWTH, activity.growthBytes() / 1e6, "MB"));
            figures.add(new Figure(Labels.KERNEL, activity.kernelNs() / 1e6, "ms"));
        }
        return figures;
    }

    public static List<Figure> windows(String member, double windows, double biasNs) {
        return List.of(
                new Figure(Labels.of(Labels.WINDOWS, member), windows, "1/op"),
                new Figure(Labels.of(Labels.BIAS, member), biasNs, PER_OPERATION));
    }

    public static Figure corrected(String member, double score, String unit) {
        return new Figure(correctedLabel(member), score, unit);
    }

    public static boolean isWindows(String label) {
        return label.startsWith(Labels.WINDOWS);
    }

    public static boolean isAnchoring(String label) {
        return label.startsWith(Labels.ANCHOR);
    }

    /** The figures of one launch with anchored windows, counted from 0. */
    public static List<Figure> anchoredLaunch(
            String member, int launch, double anchoredNs, double plainNs, double loopNs) {
        return List.of(
                new Figure(Labels.ofLaunch(Labels.ANCHORED_COST, launch, member), anchoredNs, PER_OPERATION),
                new Figure(Labels.ofLaunch(Labels.PLAIN_COST, launch, member), plainNs, PER_OPERATION),
                new Figure(Labels.ofLaunch(Labels.LOOP_COST, launch, member), loopNs, PER_OPERATION));
    }

    /** The label that a figure of a run's only launch gets when that becomes another launch. Other labels stay. */
    public static String ofLaunch(String label, int launch) {
        return Stream.of(Labels.ANCHORED_COST, Labels.PLAIN_COST, Labels.LOOP_COST)
                .filter(kind -> label.startsWith(Labels.ofLaunch(kind, 0, "")))
                .map(kind -> label.replace(Labels.ofLaunch(kind, 0, ""), Labels.ofLaunch(kind, launch, "")))
                .findFirst()
                .orElse(label);
    }

    public static Figure anchoredScore(String member, double score, String unit) {
        return new Figure(Labels.of(Labels.ANCHORED, member), score, unit);
    }

    public static Figure unanchored(String member, Unanchored reason) {
        return new Figure(Labels.of(Labels.UNANCHORED, member), reason.number(), "reason", true);
    }

    public static Figure blocked(double share) {
        return new Figure(Labels.BLOCKED, share, "share");
    }

    public static Figure starved(double share) {
        return new Figure(Labels.STARVED, share, "share");
    }

    public static Figure threads(String member, int threads) {
        return new Figure(Labels.of(Labels.THREADS, member), threads, "threads");
    }

    public static Figure paused(String member, double ns) {
        return new Figure(Labels.of(Labels.PAUSED, member), ns, PER_OPERATION);
    }

    public static Figure empty(String member, double ns) {
        return new Figure(Labels.of(Labels.EMPTY, member), ns, PER_OPERATION);
    }

    public static Figure tail(String member, double ns) {
        return new Figure(Labels.of(Labels.TAIL, member), ns, PER_OPERATION);
    }

    public static Figure sampler(double ns) {
        return new Figure(Labels.SAMPLER, ns, PER_OPERATION);
    }

    public static Figure rounding(double ns) {
        return new Figure(Labels.ROUNDING, ns, PER_OPERATION);
    }

    public static Figure unsupported(String member, Unsupported reason) {
        return new Figure(Labels.of(Labels.UNSUPPORTED, member), reason.number(), "reason", true);
    }

    public static Figure metric(String member, String name, double value, String unit, boolean greatest) {
        return new Figure(Labels.of(Labels.METRIC, Metric.name(member, name)), value, unit, greatest);
    }

    public static List<Figure> precision(ProfilerFigures.PrecisionPlan plan) {
        return List.of(
                new Figure(Labels.PRECISION, plan.target(), "x"),
                new Figure(Labels.UNSETTLED, plan.unsettled(), "forks"),
                new Figure(Labels.WARM_UP, plan.warmUpSeconds(), "s"),
                new Figure(Labels.DECLARED_WARM_UP, plan.declaredWarmUpSeconds(), "s"),
                new Figure(Labels.HUGE_PAGES, plan.hugePages() ? 1 : 0, "#"));
    }

    public static List<Figure> processStart(double costNs, double errorNs) {
        return List.of(new Figure(Labels.START, costNs, "ns"), new Figure(Labels.START_ERROR, errorNs, "ns"));
    }

    /** Each metric's median over the rounds, and its range. Less than a hundredth is noise. */
    public static List<Figure> counts(List<Counts> rounds) {
        List<Figure> figures = new ArrayList<>();
        for (String name : rounds.get(0).metrics().keySet()) {
            Summary summary = Summary.of(rounds.stream()
                    .mapToDouble(round -> requireNonNull(round.metrics().get(name)))
                    .toArray());
            figures.add(
                    new Figure(Labels.of(Labels.METRIC, name), Math.rint(100 * summary.median()) / 100, Counts.UNIT));
            figures.add(new Figure(
                    Labels.of(Labels.COUNT_RANGE, name),
                    Math.rint(100 * (summary.max() - summary.min())) / 100,
                    Counts.UNIT));
        }
        return figures;
    }

    public static Figure countFlaw(CountFlaw flaw, double figure) {
        return new Figure(Labels.of(flaw), figure, "#");
    }

    /** For a benchmark whose scores are in {@code unit}. */
    public static List<Figure> sharing(Sharing sharing, String unit) {
        return SharingRows.of(sharing, unit);
    }
}

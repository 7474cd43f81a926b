package dev.tare.core.internal.wire;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.counting.CountFlaw;
import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.counting.Counts;
import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.JvmActivity;
import dev.tare.core.internal.model.Metric;
import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Unanchored;
import dev.tare.core.internal.sharing.Sharing;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Summary;
import java.io.Serializable;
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
    public record Figure(String label, double value, String unit, boolean greatest) implements Serializable {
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

    public static boolean isWindows(String label) {
        return label.startsWith(Labels.WINDOWS);
    }

    public static boolean isAnchoring(String label) {
        return label.startsWith(Labels.ANCHOR) || label.startsWith(Labels.IN_LOOP);
    }

    /** The figures of one launch with anchored windows, counted from 0. */
    public static List<Figure> anchoredLaunch(String member, int number, ProfilerFigures.AnchoredLaunch launch) {
        return List.of(
                new Figure(Labels.ofLaunch(Labels.ANCHORED_COST, number, member), launch.anchoredNs(), PER_OPERATION),
                new Figure(Labels.ofLaunch(Labels.PLAIN_COST, number, member), launch.plainNs(), PER_OPERATION),
                new Figure(Labels.ofLaunch(Labels.LOOP_COST, number, member), launch.loopNs(), PER_OPERATION),
                new Figure(Labels.ofLaunch(Labels.EXCESS, number, member), launch.excessNs(), PER_OPERATION),
                new Figure(Labels.ofLaunch(Labels.RECURRING, number, member), launch.recurringNs(), PER_OPERATION));
    }

    public static Figure bareLoop(String member) {
        return new Figure(Labels.of(Labels.BARE_LOOP, member), 1, "flag");
    }

    /** The label that a figure of a run's only launch gets when that becomes another launch. Other labels stay. */
    public static String ofLaunch(String label, int launch) {
        return Stream.of(Labels.ANCHORED_COST, Labels.PLAIN_COST, Labels.LOOP_COST, Labels.EXCESS, Labels.RECURRING)
                .filter(kind -> label.startsWith(Labels.ofLaunch(kind, 0, "")))
                .map(kind -> label.replace(Labels.ofLaunch(kind, 0, ""), Labels.ofLaunch(kind, launch, "")))
                .findFirst()
                .orElse(label);
    }

    /** The scores that the launches give, for the readers of JMH's own table. */
    public static List<Figure> remeasured(Result result) {
        List<Figure> figures = new ArrayList<>();
        result.scores().forEach((member, score) -> {
            Corrected corrected = score.corrected();
            if (corrected != null && corrected.isRemeasured()) {
                add(
                        figures,
                        Labels.of(Labels.ANCHORED, member),
                        corrected.estimate().score(),
                        result.unit());
                corrected.inLoop().ifPresent(loop -> add(figures, inLoopLabel(member), loop.score(), result.unit()));
            }
        });
        return figures;
    }

    public static String inLoopLabel(String member) {
        return Labels.of(Labels.IN_LOOP, member);
    }

    public static Figure unanchored(String member, Unanchored reason) {
        return new Figure(Labels.of(Labels.UNANCHORED, member), reason.number(), "reason", true);
    }

    /**
     * The rows of one iteration, whose score is in {@code unit}. The corrected samples of sample mode are not among
     * them.
     */
    public static List<Figure> iteration(IterationFigures iteration, String unit) {
        Calibration clock = iteration.clock();
        JvmActivity activity = iteration.activity();
        List<Figure> figures = new ArrayList<>();
        figures.add(window(iteration));
        add(figures, Labels.READ, clock.readNs(), "ns");
        add(figures, Labels.STEP, clock.stepNs(), "ns");
        add(figures, Labels.ERROR, clock.errorNs(), "ns");
        add(figures, Labels.HIDDEN, clock.hiddenNs(), "ns");
        add(figures, Labels.CPUS, iteration.cpus(), "cpus");
        add(figures, Labels.WALL, activity.wallNs() / 1e6, "ms");
        add(figures, Labels.COMPILING, activity.compilingNs() / 1e6, "ms");
        if (activity.isFromKernel()) {
            add(figures, Labels.FAULTS, activity.faults(), "faults");
            add(figures, Labels.GROWTH, activity.growthBytes() / 1e6, "MB");
            add(figures, Labels.KERNEL, activity.kernelNs() / 1e6, "ms");
        }
        add(figures, Labels.SAMPLER, iteration.samplerNs(), PER_OPERATION);
        add(figures, Labels.ROUNDING, iteration.roundingNs(), PER_OPERATION);
        add(figures, Labels.BLOCKED, iteration.idleness().blocked(), "share");
        add(figures, Labels.STARVED, iteration.idleness().starved(), "share");
        for (IterationFigures.Member member : iteration.members()) {
            addMember(figures, member, unit);
        }
        return figures;
    }

    /** The reading of an empty window, which is the one row that stands for a whole iteration. */
    public static Figure window(IterationFigures iteration) {
        return new Figure(Labels.WINDOW, iteration.clock().windowNs(), "ns");
    }

    private static void addMember(List<Figure> figures, IterationFigures.Member member, String unit) {
        String name = member.name();
        if (!name.isEmpty()) {
            add(figures, Labels.of(Labels.THREADS, name), member.threads(), "threads");
        }
        if (member.unsupported() != null) {
            figures.add(new Figure(
                    Labels.of(Labels.UNSUPPORTED, name), member.unsupported().number(), "reason", true));
        }
        IterationFigures.Timing timing = member.timing();
        if (timing != null) {
            if (timing.samples() == null) {
                add(figures, correctedLabel(name), timing.corrected(), unit);
            }
            add(figures, Labels.of(Labels.WINDOWS, name), timing.windows(), "1/op");
            add(figures, Labels.of(Labels.BIAS, name), timing.biasNs(), PER_OPERATION);
            add(figures, Labels.of(Labels.PAUSED, name), timing.pausedNs(), PER_OPERATION);
            add(figures, Labels.of(Labels.EMPTY, name), timing.emptyNs(), PER_OPERATION);
            add(figures, Labels.of(Labels.TAIL, name), timing.tailNs(), PER_OPERATION);
        }
        for (IterationFigures.Reading metric : member.metrics()) {
            figures.add(new Figure(
                    Labels.of(Labels.METRIC, Metric.name(name, metric.name())),
                    metric.value(),
                    metric.unit(),
                    metric.greatest()));
        }
    }

    /** A figure that does not apply gets no row. */
    private static void add(List<Figure> figures, String label, double value, String unit) {
        if (!Double.isNaN(value)) {
            figures.add(new Figure(label, value, unit));
        }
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

    /** Takes the work of an operation, which is NaN if it could not be counted. */
    public static List<Figure> work(Estimate work, CountedWork counted) {
        List<Figure> figures = new ArrayList<>();
        add(figures, Labels.WORK_WEIGHTS, counted.weights(), "version");
        add(figures, Labels.of(Labels.METRIC, CountedWork.METRIC), work.score(), CountedWork.UNIT);
        add(figures, Labels.of(Labels.COUNT_RANGE, CountedWork.METRIC), work.high() - work.score(), CountedWork.UNIT);
        counted.shares()
                .forEach(share -> add(
                        figures,
                        Labels.WORK_SHARE + " "
                                + SharingRows.safe(share.getKey().replace("<init>", "new")),
                        share.getValue(),
                        "share"));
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

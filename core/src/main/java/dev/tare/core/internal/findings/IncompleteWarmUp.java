package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.JvmActivity;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.text.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The compiler, or the first touch of new memory, reached into the measured iterations. */
final class IncompleteWarmUp implements Check {
    private static final double COMPILING_SHARE = 0.1;

    /** The most that compiling the harness's own code takes in a fork with one thread and a processor to spare. */
    private static final double HARNESS_NS = 250e6;

    private static final double PAGING_SHARE = 0.05;

    private static final double LEAST_GROWTH_BYTES = 16e6;

    @Override
    public List<Finding> examine(Result result) {
        Measurement measurement = result.measurement();
        Iterations scores = measurement.primary().iterations();
        // A single shot is meant to be cold.
        if (result.id().mode() == Mode.SINGLE_SHOT || scores.count() == 0) {
            return List.of();
        }
        double iterations = (double) scores.count() / scores.forks();
        return Stream.ofNullable(measurement.figures().activity())
                .flatMap(activity -> Stream.of(
                        compiling(activity, iterations, harnessNs(measurement)),
                        paging(activity, iterations, measurement)))
                .flatMap(Optional::stream)
                .toList();
    }

    /**
     * The harness has twice as much to compile in sample mode, and again with several threads, which wait for each
     * other in loops of their own. A compiler that must share a processor also spends time waiting for it.
     */
    private static double harnessNs(Measurement measurement) {
        int threads = measurement.id().threads();
        double threadsPerCpu = threads / measurement.figures().cpus();
        return HARNESS_NS
                * (measurement.id().mode() == Mode.SAMPLE_TIME ? 2 : 1)
                * (threads > 1 ? 2 : 1)
                * (threadsPerCpu >= 1 ? 1 + threadsPerCpu : 1);
    }

    private static Optional<Finding> compiling(JvmActivity activity, double iterations, double harnessNs) {
        double compilingNs = activity.compilingNs() * iterations;
        if (!(activity.compilingShare() >= COMPILING_SHARE && compilingNs >= harnessNs)) {
            return Optional.empty();
        }
        return Optional.of(Finding.of(
                "still-compiling",
                "The JIT compiled for %s during the %s that a fork was measured for."
                        .formatted(Numbers.duration(compilingNs), Numbers.duration(activity.wallNs() * iterations)),
                "The score is partly that of unfinished code. Warm up for longer (-wi, -w), or let tare run"
                        + " --precision 2% find out how long.",
                Map.of("compilingNs", compilingNs, "share", activity.compilingShare())));
    }

    private static Optional<Finding> paging(JvmActivity activity, double iterations, Measurement measurement) {
        double growthBytes = activity.growthBytes() * iterations;
        double kernelShare = activity.kernelNs() / activity.wallNs();
        if (!(activity.pagingShare() >= PAGING_SHARE && growthBytes >= LEAST_GROWTH_BYTES)) {
            return Optional.empty();
        }
        double perSecond = activity.faults() * 1e9 / activity.wallNs();
        boolean tried = measurement.settings().jvm().args().contains(WarmUpNotes.HUGE_PAGES);
        return Optional.of(Finding.of(
                "page-faults",
                ("A fork touched %s MB of new memory while it was measured: %s page"
                                + " faults a second, and %s of the time in the kernel.")
                        .formatted(
                                Numbers.significant(growthBytes / 1e6),
                                Numbers.significant(perSecond),
                                Numbers.percent(kernelShare)),
                "The heap is still growing, which a long-running program pays for only once. Warm up for longer, or fix"
                        + " the heap, as with -jvmArgsAppend '-Xms2g -Xmx2g -XX:+AlwaysPreTouch'."
                        + (tried ? "" : " " + WarmUpNotes.HUGE_PAGES + " makes the faults fewer."),
                Map.of("growthBytes", growthBytes, "faultsPerSecond", perSecond, "kernelShare", kernelShare)));
    }
}

package dev.tare.core.internal.correction;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.model.Series;
import java.util.function.ToDoubleFunction;

/**
 * The part of a call's mean cost that the median of an anchored launch leaves out: collections, page faults and work
 * that only some calls do.
 *
 * <p>There are three witnesses, and each can be wrong. What recurs all through a launch is the program's, but rarer
 * events escape it. A launch's mean has those, and the machine's interruptions as well. The forks ran longest, but a
 * plain window hides more or less work depending on where the JIT has put the code. So the mean counts as far as the
 * forks confirm it, and the forks count by themselves once they differ by more than that placement can explain.
 *
 * @param mostNs the most that the forks leave room for
 * @param fromForks whether the forks alone gave the figure
 */
record AmortisedCost(double ns, double mostNs, boolean fromForks) {
    static AmortisedCost of(Measurement measurement, String member, Corrected subtracted) {
        ProfilerFigures figures = measurement.figures();
        ProfilerFigures.TimerSeries timer = figures.timer(member);
        double plainNs = mean(timer, ProfilerFigures.AnchoredLaunch::plainNs);
        double rawNs =
                measurement.scale(member).costNs(measurement.series(member).score());
        boolean sampled = measurement.id().mode() == Mode.SAMPLE_TIME;
        // Time without a processor is the machine's. In sample mode it is among the lone slow samples.
        double meanNs =
                (sampled ? rawNs : rawNs * (1 - Anchoring.starved(measurement))) - subtracted.biasNs() - plainNs;
        // JMH overweights lone slow samples, and choosing the calls to sample costs some time.
        double surelyNs = sampled ? meanNs - orZero(timer.tail()) - orZero(figures.sampler()) : meanNs;

        double launchesNs = Math.max(
                mean(timer, ProfilerFigures.AnchoredLaunch::recurringNs),
                Math.min(mean(timer, ProfilerFigures.AnchoredLaunch::excessNs), meanNs));
        double toleranceNs = placementNs(measurement, subtracted, plainNs);
        double confirmedNs = Math.max(0, Math.min(launchesNs, meanNs + toleranceNs));
        return surelyNs > confirmedNs + toleranceNs
                ? new AmortisedCost(surelyNs, meanNs, true)
                : new AmortisedCost(confirmedNs, Math.max(confirmedNs, surelyNs), false);
    }

    /** How far the cost in plain windows may differ between two JVMs that run the same program. */
    static double placementNs(Measurement measurement, Corrected subtracted, double plainNs) {
        return subtracted.windows() * measurement.figures().clock().hidden().score() / 2
                + 0.05 * (Math.abs(plainNs) + subtracted.biasNs());
    }

    /** The mean over the launches; 0 for a figure that an older file lacks. */
    private static double mean(
            ProfilerFigures.TimerSeries timer, ToDoubleFunction<ProfilerFigures.AnchoredLaunch> figure) {
        return timer.launches().stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    private static double orZero(Series series) {
        return series.isMissing() ? 0 : series.score();
    }
}

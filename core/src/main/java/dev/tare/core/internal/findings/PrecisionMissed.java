package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Metric;
import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A run that was asked for a precision did not reach it, or its forks never stopped warming up. */
final class PrecisionMissed implements Check {
    @Override
    public List<Finding> examine(Result result) {
        ProfilerFigures.PrecisionPlan plan = result.measurement().figures().precision();
        if (plan == null) {
            return List.of();
        }
        List<Finding> findings = new ArrayList<>();
        double[] forks = Precision.scores(result).forkMeans();
        double unsettled = plan.unsettled();
        if (unsettled > 0) {
            findings.add(Finding.of(
                    "never-settled",
                    "%s of %s forks were not steady by the end of their warm-up."
                            .formatted(Numbers.brief(unsettled), forks.length),
                    "Give it more --max-time, or look for state that grows from call to call.",
                    Map.of("unsettled", unsettled, "forks", (double) forks.length)));
        }
        double target = plan.target();
        Metric metric = result.metrics().get(Metric.PRECISION);
        double reached = metric == null ? Double.NaN : metric.estimate().score() / 100;
        if (target > 0 && !(reached <= target && forks.length >= Precision.FEWEST_FORKS)) {
            findings.add(Finding.of(
                    "imprecise",
                    forks.length < Precision.FEWEST_FORKS
                            ? "It fell short of %s: that takes at least %s forks, and it got %s."
                                    .formatted(Numbers.percent(target), Precision.FEWEST_FORKS, forks.length)
                            : "It fell short of %s: %s forks gave a precision of %s."
                                    .formatted(Numbers.percent(target), forks.length, Numbers.percent(reached)),
                    "Give it more --max-time. To compare two builds, tare ab cancels the machine's drift.",
                    Map.of("target", target, "reached", reached, "forks", (double) forks.length)));
        }
        return findings;
    }
}

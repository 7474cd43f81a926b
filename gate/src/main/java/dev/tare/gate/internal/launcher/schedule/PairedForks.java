package dev.tare.gate.internal.launcher.schedule;

import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.reporter.internal.compare.RatioEstimator;
import dev.tare.reporter.internal.compare.SystematicError;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** Assumes that the log ratios of pairs of forks are independent and normal, which gives Student's interval. */
record PairedForks(double log, double deviation, int count, SystematicError error) implements RatioEstimator {

    static PairedForks of(List<Observation> pairs) {
        double[] logs = pairs.stream().mapToDouble(Observation::log).toArray();
        return new PairedForks(
                StatUtils.mean(logs),
                logs.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(logs)),
                logs.length,
                SystematicError.mean(pairs.stream().map(Observation::error).toList()));
    }

    @Override
    public Estimate ratio(Confidence confidence) {
        return error.ratio(log, count < 2 ? Double.NaN : confidence.margin(deviation, count));
    }

    /**
     * The estimate that {@code total} pairs would give if the further ones moved the mean by {@code z} standard
     * deviations.
     */
    PairedForks projected(int total, double z) {
        return new PairedForks(log + z * deviation * Math.sqrt(1.0 / count - 1.0 / total), deviation, total, error);
    }
}

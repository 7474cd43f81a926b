package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.model.Score;
import dev.tare.core.internal.stats.Iterations;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A method that a finding can be about: the benchmark itself, or one member of its group.
 *
 * @param member the member's name, or {@code ""} for a benchmark that is no group
 */
record CheckedMethod(Measurement measurement, String member, Score score) {

    static Stream<CheckedMethod> in(Result result) {
        Map<String, Score> scores = result.members().isEmpty() ? result.scores() : result.members();
        return scores.entrySet().stream()
                .map(entry -> new CheckedMethod(result.measurement(), entry.getKey(), entry.getValue()));
    }

    /**
     * The logarithm of each iteration's timed cost, in which noise looks alike at any speed; none if one is not
     * positive. Pauses are left out. Windows stay in, or their noise would be large beside a small remainder.
     */
    static Iterations logCosts(Result result) {
        Scale scale = result.measurement().scale();
        Corrected corrected = result.score().corrected();
        Iterations logs = corrected == null || corrected.pausedNs() == 0
                ? result.measurement().primary().iterations().map(score -> Math.log(scale.costNs(score)))
                : corrected.iterations().map(score -> Math.log(scale.costNs(score) + corrected.biasNs()));
        return Double.isFinite(logs.mean()) ? logs : Iterations.NONE;
    }

    ProfilerFigures.TimerSeries timer() {
        return measurement.figures().timer(member);
    }

    Scale scale() {
        return measurement.scale(member);
    }

    /** A finding about this subject, which names the member if it is one. */
    Finding finding(String code, String observation, String advice, Map<String, Double> evidence) {
        return Finding.of(code, member.isEmpty() ? observation : member + ": " + observation, advice, evidence);
    }
}

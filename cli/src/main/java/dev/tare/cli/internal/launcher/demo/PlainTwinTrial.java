package dev.tare.cli.internal.launcher.demo;

import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.gate.internal.exchange.JvmChoice;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.Suite;
import dev.tare.gate.internal.launcher.paired.MatchedBenchmark;
import dev.tare.gate.internal.launcher.paired.PairRunner;
import dev.tare.gate.internal.launcher.paired.PairedSide;
import dev.tare.gate.internal.launcher.schedule.ErrorBudget;
import dev.tare.gate.internal.launcher.schedule.PairingRules;
import dev.tare.gate.internal.launcher.schedule.SuiteSchedule;
import dev.tare.gate.internal.pacing.Turn;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Checks a corrected score against the truth, for the demo and the accuracy suite. The truth is the score of a plain
 * twin: the same work without a fixture, in forks that take turns with those of the benchmark. All is in nanoseconds.
 */
public record PlainTwinTrial(List<Pair> pairs) {
    private static final Duration MOST_TIME = Duration.ofMinutes(2);

    /** One fork of each. */
    public record Pair(double truthNs, Result result) {
        public double rawNs() {
            return result.measurement().scale().costNs(result.score().raw().score());
        }

        public double correctedNs() {
            return result.measurement().scale().costNs(result.score().best().score());
        }
    }

    /** Takes the JMH arguments that choose the twin and the benchmark, each as exactly one row. */
    public static PlainTwinTrial measure(
            List<BenchmarkModule> modules,
            List<String> twin,
            List<String> benchmark,
            int pairs,
            StatusLog log,
            Origin origin) {
        List<PairedSide> sides = List.of(side("base", modules, twin), side("new", modules, benchmark));
        MatchedBenchmark match = new MatchedBenchmark(
                sides.get(0).suite().cases().get(0),
                sides.get(1).suite().cases().get(0));
        // With a metric named, the forks send all of their figures and are anchored as in a run of their own.
        PairRunner runner = new PairRunner(
                sides,
                match,
                new PairingRules(0, Confidence.DEFAULT, Measure.LATENCY, new ErrorBudget(0, 1), MOST_TIME, pairs),
                false);
        return new PlainTwinTrial(Stream.generate(() -> runner.launch(
                        new SuiteSchedule.Next(0, 0, false, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY),
                        log,
                        origin))
                .limit(pairs)
                .map(pair -> new Pair(
                        Turn.perOperation(pair.base().trace().measured(), Turn::rawNs),
                        pair.next().result()))
                .toList());
    }

    public double mean(ToDoubleFunction<Pair> figure) {
        return pairs.stream().mapToDouble(figure).average().orElseThrow();
    }

    /** The mean of a score less the truth, with its interval over the pairs. */
    public Estimate error(ToDoubleFunction<Pair> score) {
        double[] errors = pairs.stream()
                .mapToDouble(pair -> score.applyAsDouble(pair) - pair.truthNs)
                .toArray();
        double error = mean(score) - mean(Pair::truthNs);
        double margin = Confidence.DEFAULT.margin(errors);
        return new Estimate(error, error - margin, error + margin);
    }

    /** Such as "+0.4 (-0.2 .. +1.0)". */
    public static String describe(Estimate error) {
        return String.format(Locale.ROOT, "%+.1f (%+.1f .. %+.1f)", error.score(), error.low(), error.high());
    }

    private static PairedSide side(String name, List<BenchmarkModule> modules, List<String> arguments) {
        return new PairedSide(name, modules, Suite.choose(modules, arguments).orElseThrow(), JvmChoice.USUAL);
    }
}

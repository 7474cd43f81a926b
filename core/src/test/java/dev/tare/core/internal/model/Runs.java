package dev.tare.core.internal.model;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.counting.Counts;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.SampleCounts;
import dev.tare.core.internal.wire.FigureDecoder;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.core.internal.wire.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Builds measurements whose every figure the test chose, on a clock with a window of 27 ns. */
public final class Runs {
    public static final Calibration CLOCK = new Calibration(28, 10, 27, 1, 12);

    private BenchmarkId id;
    private final String unit;
    private final SortedMap<String, Series> secondary = new TreeMap<>();
    private Series primary;
    private Settings settings = Settings.UNKNOWN;

    public Runs(Mode mode, String unit, int threads, double[]... forks) {
        this.id = new BenchmarkId("a.B.c", mode, Map.of(), threads);
        this.unit = unit;
        this.primary = series(unit, Iterations.of(forks));
    }

    public static Runs averageTime(double[]... forks) {
        return new Runs(Mode.AVERAGE_TIME, "ns/op", 1, forks);
    }

    /** Three forks of five iterations that all have one score. */
    public static double[][] steady(double score) {
        double[] fork = {score, score, score, score, score};
        return new double[][] {fork, fork, fork};
    }

    /** Sample mode, with the same samples in each of two forks of three iterations. */
    public static Runs sampled(Map<Double, Long> counts) {
        SampleCounts tally = SampleCounts.of(new TreeMap<>(counts));
        double[] fork = {tally.mean(), tally.mean(), tally.mean()};
        Runs runs = new Runs(Mode.SAMPLE_TIME, "ns/op", 1, fork, fork);
        List<SampleCounts> tallies = List.of(tally, tally, tally);
        runs.primary = new Series(
                "ns/op", runs.primary.stated(), runs.primary.iterations(), List.of(tallies, tallies), new TreeMap<>());
        return runs;
    }

    public Runs with(String label, double value) {
        return with(label, primary.iterations().map(ignored -> value));
    }

    public Runs with(String label, Iterations values) {
        secondary.put(label, series(unit, values));
        return this;
    }

    public Runs named(String benchmark) {
        id = new BenchmarkId(benchmark, id.mode(), id.params(), id.threads());
        return this;
    }

    public Runs clock() {
        return with(Labels.READ, CLOCK.readNs())
                .with(Labels.STEP, CLOCK.stepNs())
                .with(Labels.WINDOW, CLOCK.windowNs())
                .with(Labels.ERROR, CLOCK.errorNs())
                .with(Labels.HIDDEN, CLOCK.hiddenNs());
    }

    public Runs windows(double windows) {
        return clock().with(Labels.WINDOWS, windows);
    }

    /** Adds a launch with anchored windows for each cost. */
    public Runs anchored(double plainNs, double... anchoredNs) {
        for (int launch = 0; launch < anchoredNs.length; launch++) {
            FigureEncoder.anchoredLaunch(
                            "",
                            launch,
                            new ProfilerFigures.AnchoredLaunch(
                                    anchoredNs[launch], plainNs, anchoredNs[launch] + 5, 0, 0))
                    .forEach(figure -> with(figure.label(), figure.value()));
        }
        return this;
    }

    /** A result with a round of counted instructions for each number. */
    public static Result counted(double... rounds) {
        Runs runs = averageTime(steady(10));
        FigureEncoder.counts(Arrays.stream(rounds)
                        .mapToObj(count -> new Counts(count, 0, 0, 0))
                        .toList())
                .forEach(figure -> runs.with(figure.label(), figure.value()));
        return runs.result();
    }

    public Runs member(String name, int threads, double score, double windows) {
        return clock().with(name, score)
                .with(Labels.of(Labels.THREADS, name), threads)
                .with(Labels.of(Labels.WINDOWS, name), windows);
    }

    public Runs forks(int forks) {
        settings = new Settings(null, forks, settings.jvm(), settings.warmup(), settings.measurement());
        return this;
    }

    public Runs jvm(String version, String... flags) {
        Settings.Jvm jvm = new Settings.Jvm("java", List.of(flags), version, "VM", version);
        settings = new Settings(null, settings.forks(), jvm, settings.warmup(), settings.measurement());
        return this;
    }

    public Result result() {
        return Analysis.of(
                FigureDecoder.measurement(id, primary, secondary, Iterations.NONE, settings, null), Confidence.DEFAULT);
    }

    private static Series series(String unit, Iterations values) {
        return Series.of(unit, Estimate.around(values.mean(), Double.NaN), values);
    }
}

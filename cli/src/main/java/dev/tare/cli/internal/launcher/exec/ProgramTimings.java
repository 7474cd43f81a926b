package dev.tare.cli.internal.launcher.exec;

import dev.tare.core.internal.counting.Counts;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.model.Settings;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.Summary;
import dev.tare.core.internal.wire.FigureDecoder;
import dev.tare.core.internal.wire.FigureEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What has been measured of one program. Each run is a process of its own, and so counts as a fork. */
final class ProgramTimings {
    private static final double NS_PER_MS = 1e6;

    /** Empty starts and real ones differ by about this much in what Java does around them. */
    private static final double START_DOUBT = 0.25;

    private final BenchmarkId id;
    private final List<Long> runs = new ArrayList<>();
    private final List<Long> starts = new ArrayList<>();
    private final List<Counts> counts = new ArrayList<>();
    private @Nullable String failure;

    ProgramTimings(BenchmarkId id) {
        this.id = id;
    }

    synchronized void addStart(long ns) {
        starts.add(ns);
    }

    synchronized void addRun(long ns) {
        runs.add(ns);
    }

    synchronized void add(Counts count) {
        counts.add(count);
    }

    /** The first reason is the cause. */
    synchronized void fail(String reason) {
        failure = Objects.requireNonNullElse(failure, reason);
    }

    synchronized Optional<Failure> failure() {
        return Optional.ofNullable(failure).map(reason -> new Failure(id, reason));
    }

    synchronized Optional<Measurement> measurement(Origin origin) {
        if (runs.isEmpty()) {
            return Optional.empty();
        }
        Iterations times = Iterations.of(
                runs.stream().map(ns -> new double[] {ns / NS_PER_MS}).toArray(double[][]::new));
        double startNs =
                Summary.median(starts.stream().mapToDouble(Long::doubleValue).toArray());
        SortedMap<String, Series> secondary = new TreeMap<>();
        FigureEncoder.processStart(startNs, START_DOUBT * startNs)
                .forEach(figure ->
                        secondary.put(figure.label(), series(figure.unit(), times.map(time -> figure.value()))));
        if (counts.size() > 1) {
            FigureEncoder.counts(counts)
                    .forEach(figure -> secondary.put(
                            figure.label(),
                            Series.of(figure.unit(), Estimate.around(figure.value(), Double.NaN), Iterations.NONE)));
        }
        return Optional.of(FigureDecoder.measurement(
                id, series("ms/op", times), secondary, Iterations.NONE, Settings.UNKNOWN, origin));
    }

    private static Series series(String unit, Iterations values) {
        return Series.of(unit, Estimate.around(values.mean(), new Confidence(0.999).margin(values)), values);
    }
}

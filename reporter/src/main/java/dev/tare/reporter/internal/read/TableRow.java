package dev.tare.reporter.internal.read;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.model.Settings;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.wire.FigureDecoder;
import dev.tare.reporter.internal.files.TextInput;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One line of JMH's summary table or CSV: a benchmark's score or, if its name has a colon, a secondary result.
 *
 * @param line its number in the file
 */
record TableRow(
        int line, String name, Mode mode, int threads, Map<String, String> params, Estimate estimate, String unit) {

    /** The benchmarks that some rows describe, each with its secondary results, in the order of their own rows. */
    static List<Measurement> assemble(List<TableRow> rows) {
        Map<BenchmarkId, Deque<SortedMap<String, Series>>> secondaries = new HashMap<>();
        List<Map.Entry<TableRow, SortedMap<String, Series>>> primaries = new ArrayList<>();
        List<TableRow> early = new ArrayList<>();
        for (TableRow row : rows) {
            if (row.label().isEmpty()) {
                SortedMap<String, Series> own = new TreeMap<>();
                secondaries.computeIfAbsent(row.id(), id -> new ArrayDeque<>()).push(own);
                primaries.add(Map.entry(row, own));
            } else if (!row.addTo(secondaries)) {
                // A spreadsheet may have sorted it before its benchmark.
                early.add(row);
            }
        }
        for (TableRow row : early) {
            if (!row.addTo(secondaries)) {
                throw fault(row.line, row.name + " is a secondary result, and its benchmark's own row is missing");
            }
        }
        return primaries.stream()
                .map(entry -> entry.getKey().measurement(entry.getValue()))
                .toList();
    }

    static BadInputException fault(int line, String reason) {
        return new BadInputException("line " + line + ": " + reason);
    }

    private String label() {
        return name.contains(":") ? name.substring(name.indexOf(':') + 1) : "";
    }

    private BenchmarkId id() {
        return new BenchmarkId(name.split(":", 2)[0], mode, params, threads);
    }

    private boolean addTo(Map<BenchmarkId, Deque<SortedMap<String, Series>>> secondaries) {
        Deque<SortedMap<String, Series>> owners = secondaries.get(id());
        if (owners != null
                && owners.getFirst().put(TextInput.label(label()), Series.of(unit, estimate, Iterations.NONE))
                        != null) {
            throw fault(line, name + " is there twice");
        }
        return owners != null;
    }

    private Measurement measurement(SortedMap<String, Series> secondary) {
        if (!mode.isScoredIn(unit)) {
            throw fault(line, "'" + unit + "' is not a unit of " + mode.label() + " mode");
        }
        if (!(estimate.score() >= 0) || Double.isInfinite(estimate.score())) {
            throw fault(line, "the score of " + name + " is missing or unreadable");
        }
        SortedMap<Double, Double> percentiles = new TreeMap<>();
        FigureDecoder.percentiles(secondary).values().stream()
                .filter(found ->
                        mode == Mode.SAMPLE_TIME && (found.owner().isEmpty() || name.endsWith("." + found.owner())))
                .forEach(
                        found -> percentiles.put(found.percent(), found.series().score()));
        Series primary = new Series(unit, estimate, Iterations.NONE, List.of(), percentiles);
        return FigureDecoder.measurement(id(), primary, secondary, Iterations.NONE, Settings.UNKNOWN, null);
    }
}

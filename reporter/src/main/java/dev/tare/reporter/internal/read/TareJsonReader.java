package dev.tare.reporter.internal.read;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Explanation;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Metric;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Score;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.model.Settings;
import dev.tare.core.internal.model.SourceLine;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.wire.FigureDecoder;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the entries of Tare's own JSON. */
final class TareJsonReader {
    private TareJsonReader() {}

    /** Reads a result, which is worked out again from its measurement if the file has that. */
    static PendingResult result(JsonField entry) {
        BenchmarkId id = JmhJsonReader.id(entry);
        JsonField data = entry.get("measurement");
        if (!data.isPresent()) {
            Result stated = stated(id, entry);
            return confidence -> stated;
        }
        Measurement measurement = JmhJsonReader.read(
                id, data, JmhJsonReader.iterations(data.get("warmupData")), origin(entry.get("run")));
        // The findings of check come from the code, so they cannot be worked out again.
        List<Finding> checked = entry.get("findings").elements().stream()
                .filter(finding -> finding.get("file").isPresent())
                .map(TareJsonReader::finding)
                .toList();
        Explanation explanation = ExplanationReader.read(entry, "hotspots", "share");
        return confidence -> Analysis.withChecked(Analysis.of(measurement, confidence), checked)
                .explained(explanation);
    }

    static Failure failure(JsonField entry) {
        return new Failure(JmhJsonReader.id(entry), entry.get("reason").text());
    }

    /** A result with the fixed keys alone, as another program may write it, is used as it stands. */
    private static Result stated(BenchmarkId id, JsonField entry) {
        entry.get("raw").get("score").magnitude();
        Series primary =
                Series.of(JmhJsonReader.unit(entry.get("unit"), id), estimate(entry.get("raw")), Iterations.NONE);
        List<Finding> findings = entry.get("findings").elements().stream()
                .map(TareJsonReader::finding)
                .toList();
        boolean belowResolution =
                findings.stream().anyMatch(finding -> finding.code().equals("below-resolution"));
        JsonField corrected = entry.get("corrected");
        return new Result(
                FigureDecoder.measurement(id, primary, new TreeMap<>(), Iterations.NONE, Settings.UNKNOWN, null),
                new Score(
                        primary.stated(),
                        corrected.isPresent()
                                ? Corrected.stated(estimate(corrected), belowResolution, Iterations.NONE)
                                : null),
                new TreeMap<>(),
                new TreeMap<>(entry.get("metrics")
                        .members(metric ->
                                new Metric(estimate(metric), metric.get("unit").text()))),
                findings);
    }

    private static Estimate estimate(JsonField field) {
        return new Estimate(
                field.get("score").number(),
                field.get("low").number(),
                field.get("high").number());
    }

    private static Finding finding(JsonField field) {
        Finding finding = Finding.of(
                field.get("code").text(),
                field.get("message").text(),
                "",
                field.get("evidence").members(JsonField::number));
        return field.get("file").isPresent()
                ? finding.at(new SourceLine(
                        Objects.toString(field.get("folder").optionalText(), ""),
                        field.get("file").text(),
                        Objects.requireNonNullElse(field.get("line").optionalCount(), 0)))
                : finding;
    }

    private static @Nullable Origin origin(JsonField run) {
        if (!run.isPresent()) {
            return null;
        }
        try {
            return new Origin(
                    Instant.parse(run.get("started").text()),
                    run.get("tareVersion").text(),
                    run.get("os").text(),
                    run.get("arch").text(),
                    run.get("cpu").optionalText(),
                    run.get("processors").count());
        } catch (DateTimeParseException e) {
            throw run.get("started").wrong("a time such as 2026-01-31T12:00:00Z");
        }
    }
}

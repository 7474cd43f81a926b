package dev.tare.reporter.internal.read;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.MeasuredPair;
import dev.tare.reporter.internal.compare.Policy;
import dev.tare.reporter.internal.compare.Verdict;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Reads back the JSON that {@code compare} and {@code ab} write, so that the shards of one can be merged. */
final class ComparisonReader {
    private ComparisonReader() {}

    static Change change(JsonField row) {
        return change(JmhJsonReader.id(row), row);
    }

    static Policy policy(JsonField field) {
        return new Policy(
                field.get("failOn").elements().stream()
                        .map(each -> Policy.Aspect.labelled(each.text())
                                .orElseThrow(() -> each.wrong("time, allocation or work")))
                        .collect(Collectors.toSet()),
                field.get("ruleOut").number(),
                field.get("failOnRemoved").flag());
    }

    private static Change change(BenchmarkId id, JsonField row) {
        JsonField verdict = row.get("verdict");
        return new Change(
                id,
                row.get("unit").isPresent() ? row.get("unit").text() : "",
                row.get("base").number(),
                row.get("new").number(),
                new Estimate(
                        row.get("ratio").number(),
                        row.get("low").number(),
                        row.get("high").number()),
                Arrays.stream(Verdict.values())
                        .filter(known -> known.label().equals(verdict.text()))
                        .findFirst()
                        .orElseThrow(() -> verdict.wrong("a verdict such as regressed")),
                row.get("caveats").elements().stream()
                        .map(caveat -> Caveats.of(
                                caveat.get("code").text(), caveat.get("message").text()))
                        .toList(),
                row.get("pairs").elements().stream()
                        .map(pair -> new MeasuredPair(
                                side(pair.get("base")),
                                side(pair.get("new")),
                                pair.get("used").flag(),
                                pair.get("pinned").flag()))
                        .toList(),
                row.get("allocation").isPresent() ? change(id, row.get("allocation")) : null,
                row.get("work").isPresent() ? change(id, row.get("work")) : null,
                ExplanationReader.read(row, "causes", "change"),
                row.get("reaches").elements().stream().map(JsonField::text).toList());
    }

    private static MeasuredPair.Side side(JsonField side) {
        return new MeasuredPair.Side(
                side.get("mean").number(),
                side.get("allocated").number(),
                side.get("warmupSeconds").number(),
                side.get("measuredSeconds").number(),
                side.get("operations").number(),
                side.get("steady").flag());
    }
}

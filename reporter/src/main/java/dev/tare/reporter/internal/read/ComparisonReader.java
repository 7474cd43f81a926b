package dev.tare.reporter.internal.read;

import dev.tare.core.internal.compare.Caveat;
import dev.tare.core.internal.compare.Change;
import dev.tare.core.internal.compare.Verdict;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.stats.Estimate;
import java.util.Arrays;

/** Reads back the JSON that {@code compare} and {@code ab} write, so that the shards of one can be merged. */
final class ComparisonReader {
    private ComparisonReader() {}

    static Change change(Field row) {
        Field verdict = row.get("verdict");
        BenchmarkId id = JmhJsonReader.id(row);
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
                        .map(caveat -> new Caveat(
                                caveat.get("code").text(), caveat.get("message").text()))
                        .toList());
    }
}

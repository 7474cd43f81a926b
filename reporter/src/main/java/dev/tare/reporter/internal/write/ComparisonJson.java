package dev.tare.reporter.internal.write;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.MeasuredPair;
import dev.tare.reporter.internal.compare.Policy;
import java.io.IOException;
import java.io.Writer;

/** A comparison as strict JSON. */
public final class ComparisonJson {
    private ComparisonJson() {}

    public static void write(Comparison comparison, Writer out) throws IOException {
        ObjectNode root = JsonOutput.object().put("schema", 1);
        root.put("confidence", comparison.confidence().level()).put("threshold", comparison.threshold());
        root.put("metric", comparison.metric());
        JsonOutput.put(root, "geometricMean", comparison.geometricMean());
        root.put("geometricMeanOf", comparison.ratios().length);
        Policy policy = comparison.policy();
        if (policy != null) {
            ObjectNode node = root.putObject("policy").put("failOnRemoved", policy.failOnRemoved());
            policy.failOn().stream().sorted().map(Policy.Aspect::label).forEach(node.putArray("failOn")::add);
            JsonOutput.put(node, "ruleOut", policy.ruleOut());
        }
        comparison.warnings().forEach(root.putArray("warnings")::add);
        root.set("shards", JsonOutput.shards(comparison.shards()));
        comparison.unreached().forEach(root.putArray("unreached")::add);
        ArrayNode rows = root.putArray("comparisons");
        comparison.changes().forEach(change -> putRow(rows.addObject(), change));
        JsonOutput.write(out, root);
    }

    /** Adds the keys of one row of a comparison. */
    public static void putRow(ObjectNode row, Change change) {
        JmhShape.putId(row, change.id());
        putFigures(row, change);
        ArrayNode caveats = row.putArray("caveats");
        change.caveats()
                .forEach(
                        caveat -> caveats.addObject().put("code", caveat.code()).put("message", caveat.message()));
        if (!change.reaches().isEmpty()) {
            change.reaches().forEach(row.putArray("reaches")::add);
        }
        if (change.allocation() != null) {
            putFigures(row.putObject("allocation"), change.allocation());
        }
        if (change.work() == null) {
            row.putNull("work");
        } else {
            putFigures(row.putObject("work"), change.work());
        }
        for (MeasuredPair pair : change.pairs()) {
            ObjectNode node = row.withArrayProperty("pairs")
                    .addObject()
                    .put("used", pair.used())
                    .put("pinned", pair.pinned());
            putSide(node.putObject("base"), pair.base());
            putSide(node.putObject("new"), pair.next());
        }
    }

    private static void putFigures(ObjectNode row, Change change) {
        JsonOutput.put(row, "ratio", change.ratio().score());
        JsonOutput.put(row, "low", change.ratio().low());
        JsonOutput.put(row, "high", change.ratio().high());
        row.put("verdict", change.verdict().label()).put("unit", change.unit().isEmpty() ? null : change.unit());
        JsonOutput.put(row, "base", change.baseScore());
        JsonOutput.put(row, "new", change.newScore());
        ExplanationJson.put(row, change.explanation(), "causes", "change");
    }

    private static void putSide(ObjectNode node, MeasuredPair.Side side) {
        JsonOutput.put(node, "mean", side.mean());
        JsonOutput.put(node, "allocated", side.allocated());
        JsonOutput.put(node, "warmupSeconds", side.warmUpSeconds());
        JsonOutput.put(node, "measuredSeconds", side.measuredSeconds());
        JsonOutput.put(node, "operations", side.operations());
        node.put("steady", side.steady());
    }
}

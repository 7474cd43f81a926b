package dev.tare.gate.internal.launcher.bisect;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.reporter.internal.write.ComparisonJson;
import dev.tare.reporter.internal.write.JsonOutput;
import java.io.IOException;
import java.io.Writer;

/** The outcome of a bisection as strict JSON. */
public final class BisectJson {
    private BisectJson() {}

    public static void write(Bisected outcome, Writer out) throws IOException {
        ObjectNode root = JsonOutput.object()
                .put("schema", 1)
                .put("commit", outcome.commit())
                .put("conclusion", outcome.conclusion());
        outcome.candidates().forEach(root.putArray("candidates")::add);
        ArrayNode rows = root.putArray("comparisons");
        outcome.comparisons()
                .forEach(each -> ComparisonJson.putRow(
                        rows.addObject().put("baseCommit", each.base()).put("newCommit", each.next()), each.row()));
        JsonOutput.write(out, root);
    }
}

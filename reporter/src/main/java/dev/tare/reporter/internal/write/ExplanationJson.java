package dev.tare.reporter.internal.write;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.core.internal.model.Explanation;
import java.util.List;

/** What {@code --explain} adds to a result or to a row of a comparison. */
final class ExplanationJson {
    private ExplanationJson() {}

    /** Takes the key of the list of methods, and that of each one's figure. */
    static void put(ObjectNode row, Explanation explanation, String list, String figure) {
        if (explanation.isEmpty()) {
            return;
        }
        ArrayNode causes = row.putArray(list);
        for (Explanation.Cause cause : explanation.causes()) {
            ObjectNode node = causes.addObject()
                    .put("method", cause.method())
                    .put("call", cause.call().isEmpty() ? null : cause.call());
            JsonOutput.put(node, figure, cause.share().score());
            JsonOutput.put(node, "low", cause.share().low());
            JsonOutput.put(node, "high", cause.share().high());
            if (!cause.detail().isEmpty()) {
                node.put("detail", cause.detail()).put("edited", cause.edited());
            }
        }
        if (explanation.stacks().isEmpty() && explanation.note().isEmpty()) {
            return;
        }
        row.putObject("profile")
                .put("note", explanation.note().isEmpty() ? null : explanation.note())
                .set("stacks", stacks(explanation));
    }

    /** For the page: its lines, and its flame graph. */
    static void putDrawn(ObjectNode row, List<String> lines, Explanation explanation) {
        if (!lines.isEmpty()) {
            ObjectNode node = row.putObject("explanation");
            lines.forEach(node.putArray("lines")::add);
            node.set("stacks", stacks(explanation));
        }
    }

    private static ArrayNode stacks(Explanation explanation) {
        ArrayNode stacks = JsonOutput.object().arrayNode();
        for (Explanation.Stack stack : explanation.stacks()) {
            ObjectNode node = stacks.addObject().put("frames", String.join(";", stack.frames()));
            JsonOutput.put(node, "base", stack.base());
            JsonOutput.put(node, "new", stack.next());
        }
        return stacks;
    }
}

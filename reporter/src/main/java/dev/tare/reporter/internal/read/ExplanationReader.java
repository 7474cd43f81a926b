package dev.tare.reporter.internal.read;

import dev.tare.core.internal.model.Explanation;
import dev.tare.core.internal.stats.Estimate;
import java.util.List;
import java.util.Objects;

/** Reads back what {@code --explain} added to a result or to a row of a comparison. */
final class ExplanationReader {
    private ExplanationReader() {}

    /** Takes the key of the list of methods, and that of each one's figure. */
    static Explanation read(JsonField row, String list, String figure) {
        return new Explanation(
                row.get(list).elements().stream()
                        .map(cause -> new Explanation.Cause(
                                cause.get("method").text(),
                                Objects.toString(cause.get("call").optionalText(), ""),
                                new Estimate(
                                        cause.get(figure).number(),
                                        cause.get("low").number(),
                                        cause.get("high").number()),
                                Objects.toString(cause.get("detail").optionalText(), ""),
                                cause.get("edited").isPresent()
                                        && cause.get("edited").flag()))
                        .toList(),
                row.get("profile").get("stacks").elements().stream()
                        .map(stack -> new Explanation.Stack(
                                List.of(stack.get("frames").text().split(";", -1)),
                                stack.get("base").number(),
                                stack.get("new").magnitude()))
                        .toList(),
                Objects.toString(row.get("profile").get("note").optionalText(), ""));
    }
}

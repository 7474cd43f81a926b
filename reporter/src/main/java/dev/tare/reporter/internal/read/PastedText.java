package dev.tare.reporter.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds results in text that was copied from a page. Lines keep their numbers, so that a fault can be found. */
final class PastedText {
    private static final Pattern FENCE = Pattern.compile("\\s*(```+|~~~+)[\\w -]*");
    private static final Pattern JSON_START =
            Pattern.compile("(?m)^[ \\t]*(?=\\[\\s*\\{\\s*\"|\\[\\s*]\\s*\\z|\\{\\s*\"schema\")");

    private PastedText() {}

    /** Each block between Markdown fences, behind as many empty lines as stood before it. */
    static List<List<String>> fenced(List<String> lines) {
        List<Integer> fences = IntStream.range(0, lines.size())
                .filter(i -> FENCE.matcher(lines.get(i)).matches())
                .boxed()
                .toList();
        List<List<String>> blocks = new ArrayList<>();
        for (int i = 0; i < fences.size(); i += 2) {
            List<String> block = new ArrayList<>(Collections.nCopies(fences.get(i) + 1, ""));
            block.addAll(lines.subList(block.size(), i + 1 < fences.size() ? fences.get(i + 1) : lines.size()));
            blocks.add(block);
        }
        return blocks;
    }

    /** The text from the first line that starts a result file's JSON. */
    static Optional<String> json(List<String> lines) {
        String text = String.join("\n", lines);
        Matcher start = JSON_START.matcher(text);
        return start.find()
                ? Optional.of(
                        text.substring(0, start.start()).replaceAll("[^\\n]+", "") + text.substring(start.start()))
                : Optional.empty();
    }
}

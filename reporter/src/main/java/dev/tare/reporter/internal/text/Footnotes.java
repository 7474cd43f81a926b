package dev.tare.reporter.internal.text;

import dev.tare.core.internal.model.Finding;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Numbers the findings as the table meets them, and prints them in groups that share their advice. */
final class Footnotes {
    private final Map<Finding, Integer> numbers = new LinkedHashMap<>();

    /** The mark for a row with these findings, such as {@code [1,2]} or {@code [3-7]}. */
    String mark(List<Finding> findings) {
        int[] marks = findings.stream()
                .mapToInt(finding -> numbers.computeIfAbsent(finding, unseen -> numbers.size() + 1))
                .sorted()
                .toArray();
        StringJoiner text = new StringJoiner(",", "[", "]").setEmptyValue("");
        int first = 0;
        while (first < marks.length) {
            int last = first;
            while (last + 1 < marks.length && marks[last + 1] == marks[last] + 1) {
                last++;
            }
            text.add(first == last ? "" + marks[first] : marks[first] + (last == first + 1 ? "," : "-") + marks[last]);
            first = last + 1;
        }
        return text.toString();
    }

    List<String> lines(Style style) {
        List<String> lines = new ArrayList<>();
        groups(numbers.keySet(), Finding::code).forEach((code, findings) -> {
            lines.add("");
            style.wrap("", "", code).forEach(line -> lines.add(style.warning(line)));
            groups(findings, Finding::advice).forEach((advice, group) -> {
                for (Finding finding : group) {
                    String lead = "  [" + numbers.get(finding) + "] ";
                    lines.addAll(style.wrap(lead, " ".repeat(lead.length()), finding.placed()));
                    String indent = " ".repeat(lead.length());
                    finding.drawing().forEach(line -> lines.addAll(style.wrap(indent, indent + "   ", line)));
                }
                if (!advice.isEmpty()) {
                    lines.addAll(style.wrap("  ", "  ", advice));
                }
            });
        });
        return lines;
    }

    private static Map<String, List<Finding>> groups(Collection<Finding> findings, Function<Finding, String> key) {
        return findings.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }
}

package dev.tare.reporter.internal.text;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.MethodCheck;
import dev.tare.core.internal.model.Mode;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What {@code check} found, for a terminal. */
public record CheckText(Style style) {
    public void write(List<MethodCheck> checks, Writer out) throws IOException {
        List<String> lines = new ArrayList<>();
        for (MethodCheck check : checks) {
            for (Finding finding : check.findings()) {
                lines.add(style.bold(Lines.printable(name(check))) + "  " + style.warning(finding.code()) + "  "
                        + style.dim(Lines.printable(String.valueOf(finding.source()))));
                lines.addAll(style.wrap("  ", "  ", finding.observation()));
                lines.addAll(style.wrap("  ", "  ", finding.advice()));
                lines.add("");
            }
        }
        List<String> growth = checks.stream()
                .flatMap(check -> check.growth().stream()
                        .flatMap(each -> style.wrap("  ", "    ", name(check) + ": " + each.describe()).stream()))
                .toList();
        if (!growth.isEmpty()) {
            lines.add(style.bold("How the work of a call grows"));
            lines.addAll(growth);
            lines.add("");
        }
        checks.stream()
                .filter(check -> !check.unchecked().isEmpty())
                .forEach(check ->
                        lines.addAll(style.wrap("", "  ", name(check) + " is unchecked: " + check.unchecked() + ".")));
        lines.add(summary(checks));
        Lines.write(lines, out);
    }

    /** A line for each benchmark that says where its work lies. */
    public void writeWork(List<MethodCheck> checks, Writer out) throws IOException {
        List<String> lines = new ArrayList<>(List.of(style.bold("Where the work of a call lies")));
        checks.stream()
                .filter(check -> !check.work().shares().isEmpty())
                .forEach(check -> lines.addAll(style.wrap(
                        "  ", "    ", name(check) + ": " + check.work().describe())));
        lines.add("");
        Lines.write(lines, out);
    }

    public static String name(MethodCheck check) {
        return new BenchmarkId(check.benchmark(), Mode.SINGLE_SHOT, Map.of(), 1).shortName();
    }

    /** Such as "12 benchmarks: 2 with findings, 1 unchecked." */
    public static String summary(List<MethodCheck> checks) {
        long found =
                checks.stream().filter(check -> !check.findings().isEmpty()).count();
        long unchecked =
                checks.stream().filter(check -> !check.unchecked().isEmpty()).count();
        return checks.size()
                + (checks.size() == 1 ? " benchmark: " : " benchmarks: ")
                + (found == 0 ? "no findings" : found + " with findings")
                + (unchecked == 0 ? "." : ", " + unchecked + " unchecked.");
    }
}

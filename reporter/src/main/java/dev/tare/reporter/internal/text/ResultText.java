package dev.tare.reporter.internal.text;

import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Metric;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Numbers;
import java.util.List;

/** One result in words, for its place in JMH's log. */
public final class ResultText {
    private ResultText() {}

    /** The corrected score, and the findings. */
    public static String of(Result result) {
        ScoreRows rows = new ScoreRows(new Report(List.of(result), List.of(), Confidence.DEFAULT));
        ScoreRows.Row row = rows.of(result).get(0);
        String score = result.score().corrected() == null
                ? "No corrected score."
                : row.corrected() + " " + row.unit()
                        + (row.interval().isEmpty()
                                ? ""
                                : " (" + rows.intervalHeading() + ": "
                                        + row.interval().replace(ScoreRows.WITHIN_FORK, ", within one fork") + ")");
        Metric work = result.metrics().get(CountedWork.METRIC);
        CountedWork counted = result.measurement().figures().work();
        return "  " + score + "\n" + (work == null || counted == null ? "" : of(work.estimate(), counted))
                + of(result.findings());
    }

    private static String of(Estimate work, CountedWork counted) {
        return String.join(
                        "\n",
                        Style.PLAIN.wrap(
                                "  ",
                                "    ",
                                Numbers.significant(work.score()) + " " + CountedWork.UNIT + ": " + counted.describe()
                                        + "."))
                + "\n";
    }

    public static String of(List<Finding> findings) {
        StringBuilder text = new StringBuilder();
        for (Finding finding : findings) {
            Style.PLAIN
                    .wrap("  ", "    ", finding.code() + ": " + finding.message())
                    .forEach(line -> text.append(line).append('\n'));
            finding.drawing().forEach(line -> text.append("      ").append(line).append('\n'));
        }
        return text.toString();
    }
}

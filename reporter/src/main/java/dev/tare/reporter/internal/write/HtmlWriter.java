package dev.tare.reporter.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.files.JsonText;
import dev.tare.reporter.internal.timeseries.HistorySteps;
import dev.tare.reporter.internal.timeseries.MeasureHistory;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fills the page's template. Users' text reaches the page only as JSON, which the script puts into text nodes. */
public final class HtmlWriter {
    private static final Pattern SLOT = Pattern.compile("\\{\\{([a-z.]+)}}");

    private HtmlWriter() {}

    public static void write(Report report, Writer out) throws IOException {
        write(report, null, List.of(), out);
    }

    /** Writes a report with how it compares to a base, if there is one, and with its measures over time, if any. */
    public static void write(Report report, @Nullable Comparison comparison, List<MeasureHistory> histories, Writer out)
            throws IOException {
        write(PageData.of(report, comparison, histories), out);
    }

    public static void write(HistorySteps history, Writer out) throws IOException {
        write(
                PageData.of(new Report(List.of(), List.of(), Confidence.DEFAULT), null, List.of())
                        .<ObjectNode>set("history", StepsJson.forPage(history)),
                out);
    }

    private static void write(ObjectNode data, Writer out) throws IOException {
        String template = resource("page.html");
        Matcher slot = SLOT.matcher(template);
        int done = 0;
        while (slot.find()) {
            out.write(template, done, slot.start() - done);
            done = slot.end();
            // Without a "<", nothing in the data can end the script element that it stands in.
            out.write(
                    slot.group(1).equals("data")
                            ? JsonText.compact(data).replace("<", "\\u003c")
                            : resource(slot.group(1)));
        }
        out.write(template, done, template.length() - done);
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(HtmlWriter.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}

package dev.tare.reporter.internal.write;

import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.reporter.internal.text.Style;
import dev.tare.reporter.internal.text.TextWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Every output format. */
public enum Format {
    TEXT("txt", (report, out) -> new TextWriter(Style.PLAIN, false).write(report, out)),
    JSON("json", TareJsonWriter::write),
    JMH(null, JmhJsonWriter::write),
    CSV("csv", CsvWriter::write),
    MD("md", MarkdownWriter::write),
    HTML("html", HtmlWriter::write),
    BMF("bmf", BmfWriter::write),
    GO(null, GoWriter::write),
    GHA(null, GhaWriter::write),
    CODSPEED(null, CodSpeedWriter::write),
    /** Only for a comparison. */
    JUNIT("xml", (report, out) -> {
        throw new BadInputException("only a comparison can be written as junit");
    }),
    /** Only for what {@code check} finds. */
    SARIF("sarif", (report, out) -> {
        throw new BadInputException("only check writes sarif");
    });

    private final @Nullable String extension;

    @SuppressWarnings("ImmutableEnumChecker") // The writers hold no state.
    private final ReportWriter writer;

    Format(@Nullable String extension, ReportWriter writer) {
        this.extension = extension;
        this.writer = writer;
    }

    private interface ReportWriter {
        void write(Report report, Writer out) throws IOException;
    }

    public static Format named(String name) {
        return Arrays.stream(values())
                .filter(format -> format.label().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("no format is called '" + name + "'; use " + labels()));
    }

    /** The format that a file's extension stands for. */
    public static Format of(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> format.extension != null && name.endsWith("." + format.extension))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "cannot tell a format from the name " + file + "; write FORMAT=" + file + " with " + labels()));
    }

    /** The formats that a report can be written in. */
    public static Format[] ofReports() {
        return Arrays.stream(values())
                .filter(format -> format != SARIF && format != JUNIT)
                .toArray(Format[]::new);
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public void write(Report report, Writer out) throws IOException {
        writer.write(report, out);
    }

    /** The report as a text in this format. */
    public String render(Report report) {
        StringWriter out = new StringWriter();
        try {
            write(report, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    private static String labels() {
        return "one of " + Arrays.stream(values()).map(Format::label).collect(Collectors.joining(", "));
    }
}

package dev.tare.jmh.internal.cli;

import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.jmh.internal.terminal.Terminal;
import dev.tare.reporter.internal.files.AtomicFile;
import dev.tare.reporter.internal.files.BadInputException;
import dev.tare.reporter.internal.text.Style;
import dev.tare.reporter.internal.text.TextWriter;
import dev.tare.reporter.internal.write.Format;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a report goes. */
final class OutputOptions {
    static final String OUT_HELP = "Also write a file, in the format F or else that of its extension. Repeatable.";

    @Option(
            names = "--format",
            paramLabel = "F",
            description = "What goes to standard output: text (the default), json, jmh or csv.")
    String format = "text";

    @Option(names = "--out", paramLabel = "[F=]FILE", description = OUT_HELP)
    List<String> files = new ArrayList<>();

    @Option(names = "--confidence", paramLabel = "P", description = "Of the intervals, such as 99%% (default: 95%%).")
    @Nullable
    String confidence;

    @Option(names = "--histogram", description = "In text, draw the samples of each sample-mode result.")
    boolean histograms;

    /** Fails now for any option that would fail once there is a report. */
    void check() {
        Format.named(format);
        confidence();
        targets().forEach(target -> AtomicFile.checkWritable(target.file()));
    }

    boolean isText() {
        return Format.named(format) == Format.TEXT;
    }

    /** The confidence that was asked for, as 0.99, 99 or 99%. */
    Optional<Confidence> confidence() {
        if (confidence == null) {
            return Optional.empty();
        }
        try {
            BigDecimal number = new BigDecimal(confidence.replaceFirst("%$", ""));
            boolean percent = confidence.endsWith("%") || number.compareTo(BigDecimal.ONE) > 0;
            return Optional.of(new Confidence((percent ? number.movePointLeft(2) : number).doubleValue()));
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw new BadInputException(
                    "--confidence takes a probability below 100%, such as 0.99 or 99%, not '" + confidence + "'", e);
        }
    }

    /** The writes that deliver a report: the files, then standard output. */
    List<Runnable> deliveries(Report report) {
        List<Runnable> writes = new ArrayList<>();
        targets()
                .forEach(target -> writes.add(
                        () -> AtomicFile.write(target.file(), content(report, target.format(), Style.PLAIN))));
        writes.add(() -> Console.print(content(report, Format.named(format), Terminal.OUT.style())));
        return writes;
    }

    /** Tries every write, so that a full disk under one file does not cost the others. Returns whether all worked. */
    static boolean attemptAll(List<Runnable> writes) {
        boolean allWritten = true;
        for (Runnable write : writes) {
            try {
                write.run();
            } catch (BadInputException e) {
                Console.say(e.getMessage());
                allWritten = false;
            }
        }
        return allWritten;
    }

    private List<Target> targets() {
        return files.stream().map(Target::parse).toList();
    }

    private AtomicFile.Content content(Report report, Format chosen, Style style) {
        return chosen == Format.TEXT
                ? out -> new TextWriter(style, histograms).write(report, out)
                : out -> chosen.write(report, out);
    }
}

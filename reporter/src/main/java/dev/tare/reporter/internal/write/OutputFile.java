package dev.tare.reporter.internal.write;

import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.reporter.internal.files.AtomicFile;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file to write, as {@code --out} names it. */
public record OutputFile(Format format, Path file) {
    private static final Pattern WITH_FORMAT = Pattern.compile("([A-Za-z]+)=(.+)");

    /**
     * Reads the files that a report is to be written to, and makes their folders.
     *
     * @throws BadInputException if a format is not one of a report's, or a file cannot be written
     */
    public static List<OutputFile> prepare(List<String> texts) {
        List<OutputFile> files = texts.stream().map(OutputFile::parse).toList();
        for (OutputFile each : files) {
            if (!List.of(Format.ofReports()).contains(each.format)) {
                throw new BadInputException(
                        each.format == Format.SARIF
                                ? "only check writes sarif"
                                : "only a comparison can be written as junit");
            }
        }
        for (OutputFile each : files) {
            Optional.ofNullable(each.file.getParent())
                    .filter(folder -> !Files.isDirectory(folder))
                    .ifPresent(AtomicFile::createFolder);
            AtomicFile.checkWritable(each.file);
        }
        return files;
    }

    /** Goes on past a file that cannot be written, and gives the reason for each such file. */
    public static List<String> writeAll(List<OutputFile> files, Report report) {
        List<String> problems = new ArrayList<>();
        for (OutputFile each : files) {
            try {
                AtomicFile.write(each.file, out -> each.format.write(report, out));
            } catch (BadInputException e) {
                problems.add(String.valueOf(e.getMessage()));
            }
        }
        return problems;
    }

    /** Reads {@code FORMAT=FILE}, or a file whose extension gives the format. */
    public static OutputFile parse(String text) {
        Matcher explicit = WITH_FORMAT.matcher(text);
        try {
            return explicit.matches()
                    ? new OutputFile(Format.named(explicit.group(1)), Path.of(explicit.group(2)))
                    : new OutputFile(Format.of(Path.of(text)), Path.of(text));
        } catch (InvalidPathException e) {
            throw new BadInputException("'" + text + "' cannot name a file: " + e.getReason(), e);
        }
    }
}

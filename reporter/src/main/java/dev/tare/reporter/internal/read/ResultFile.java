package dev.tare.reporter.internal.read;

import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.stats.Confidence;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds.
 *
 * @param confidence the confidence with which it was written, if it says
 */
public record ResultFile(
        List<Entry> entries,
        List<Failure> failures,
        @Nullable Confidence confidence) {
    public ResultFile {
        entries = List.copyOf(entries);
        failures = List.copyOf(failures);
    }

    /** One report of all the files, at the given confidence or else at the first that a file names. */
    public static Report merge(List<ResultFile> files, @Nullable Confidence wanted) {
        Confidence confidence = wanted != null
                ? wanted
                : files.stream()
                        .flatMap(file -> Stream.ofNullable(file.confidence))
                        .findFirst()
                        .orElse(Confidence.DEFAULT);
        return new Report(
                files.stream()
                        .flatMap(file -> file.entries.stream())
                        .map(entry -> entry.at(confidence))
                        .toList(),
                files.stream().flatMap(file -> file.failures.stream()).toList(),
                confidence);
    }
}

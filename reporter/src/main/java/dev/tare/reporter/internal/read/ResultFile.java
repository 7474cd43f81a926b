package dev.tare.reporter.internal.read;

import dev.tare.core.internal.findings.NoisyMachine;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Shard;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.reporter.internal.compare.Comparison;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds.
 *
 * @param confidence the confidence with which it was written, if it says
 * @param comparison what it holds in place of results, if {@code compare} or {@code ab} wrote it
 */
public record ResultFile(
        List<PendingResult> entries,
        List<Failure> failures,
        @Nullable Confidence confidence,
        List<Shard> shards,
        @Nullable Comparison comparison) {
    public ResultFile {
        shards = List.copyOf(shards);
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
                NoisyMachine.once(files.stream()
                        .flatMap(file -> file.entries.stream())
                        .map(entry -> entry.at(confidence))
                        .toList()),
                files.stream().flatMap(file -> file.failures.stream()).toList(),
                confidence,
                files.stream().flatMap(file -> file.shards.stream()).toList());
    }
}

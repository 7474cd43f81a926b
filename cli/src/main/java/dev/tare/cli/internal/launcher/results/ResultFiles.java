package dev.tare.cli.internal.launcher.results;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.reporter.internal.read.ResultFile;
import dev.tare.reporter.internal.read.ResultReader;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the result files that a command names. */
public final class ResultFiles {
    private ResultFiles() {}

    /** Reads a file, or standard input for {@code -}. */
    public static ResultFile open(String file) {
        return file.equals("-") ? ResultReader.read("standard input", System.in) : ResultReader.read(Path.of(file));
    }

    public static Report read(String file, @Nullable Confidence confidence) {
        ResultFile read = open(file);
        if (read.comparison() != null) {
            throw new BadInputException(file + " holds a comparison, and results are needed here");
        }
        return ResultFile.merge(List.of(read), confidence);
    }

    /** Reads a file in which every result must have an identity of its own. */
    public static Report readDistinct(String file, @Nullable Confidence confidence) {
        Report report = read(file, confidence);
        List<BenchmarkId> repeats = repeats(report);
        if (!repeats.isEmpty()) {
            throw new BadInputException(
                    file + " holds " + repeats.get(0).describe() + " more than once; keep one run in a file");
        }
        return report;
    }

    /** The identity of each result that an earlier one has too. */
    public static List<BenchmarkId> repeats(Report report) {
        Set<BenchmarkId> seen = new HashSet<>();
        return report.results().stream()
                .map(Result::id)
                .filter(id -> !seen.add(id))
                .toList();
    }
}

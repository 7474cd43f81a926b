package dev.tare.jmh.internal.cli;

import dev.tare.core.internal.stats.Iterations;
import dev.tare.jmh.internal.results.JmhResults;
import dev.tare.reporter.internal.files.BadInputException;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.results.RunResult;

/** Writes the results of a run that the user's own code has made. */
public final class Export {
    private Export() {}

    /** See {@code Main.export}. */
    public static void write(Collection<RunResult> results, List<String> files) throws IOException {
        OutputOptions output = new OutputOptions();
        output.destinations.files = files;
        List<Runnable> writes;
        try {
            output.destinations.targets();
            writes = output.writes(output.report(
                    results.stream()
                            .map(result -> JmhResults.measurement(result, Iterations.NONE, null))
                            .toList(),
                    List.of(),
                    List.of()));
        } catch (BadInputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        List<String> problems = Destinations.attempt(writes);
        if (!problems.isEmpty()) {
            throw new IOException(String.join("; ", problems));
        }
    }
}

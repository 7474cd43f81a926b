package dev.tare.jmh;

import dev.tare.cli.internal.launcher.commands.TareCommand;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.jmh.internal.host.JmhResults;
import dev.tare.reporter.internal.write.Format;
import dev.tare.reporter.internal.write.OutputFile;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.results.RunResult;

/**
 * Tare's command line.
 *
 * <p>It can also be the main class of a benchmark jar in place of {@code org.openjdk.jmh.Main}. JMH's arguments then
 * work as before, and the scores come out corrected.
 */
public final class Main {
    private Main() {}

    /**
     * Runs a command and exits: 0 if all is well, 1 for a regression, 2 for bad usage or input, and 3 if a benchmark
     * failed.
     *
     * @param args a command and its arguments or, in a benchmark jar, JMH's arguments
     */
    public static void main(String[] args) {
        System.exit(TareCommand.execute(args));
    }

    /**
     * Corrects the results of JMH's {@code Runner}, prints them as a table on {@code System.out}, and writes them to
     * files. {@link dev.tare.jmh.result.Results} gives the figures themselves. Add {@link
     * dev.tare.jmh.profile.TareProfiler} to the run's options, or there is nothing to correct with.
     *
     * @param results what {@code Runner.run()} returned
     * @param files each as {@code --out} takes it: {@code report.html}, or with a format as in {@code
     *     jmh=corrected.json}
     * @throws IOException if a file cannot be written. The others are written all the same.
     * @throws IllegalArgumentException if a file's format is unknown, in which case nothing is written
     */
    public static void export(Collection<RunResult> results, String... files) throws IOException {
        List<OutputFile> targets;
        try {
            targets = Stream.of(files).map(OutputFile::parse).toList();
        } catch (BadInputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        Report report = JmhResults.report(results);
        List<String> problems = OutputFile.writeAll(targets, report);
        System.out.print(Format.TEXT.render(report));
        if (!problems.isEmpty()) {
            throw new IOException(String.join("; ", problems));
        }
    }
}

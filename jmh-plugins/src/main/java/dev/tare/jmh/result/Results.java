package dev.tare.jmh.result;

import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.jmh.internal.host.JmhResults;
import dev.tare.reporter.internal.read.ResultFile;
import dev.tare.reporter.internal.read.ResultReader;
import dev.tare.reporter.internal.write.Format;
import dev.tare.reporter.internal.write.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;

/**
 * The results of a run, with 95% intervals unless a file states another level. It is immutable, and prints nothing.
 *
 * <pre>{@code
 * Results results = Results.of(new Runner(options).run());
 * assertTrue(results.row("lookUp").score().nanos() < 50);
 * assertEquals(List.of(), results.findings("false-sharing"));
 * }</pre>
 */
public final class Results {
    private final Report report;

    private Results(Report report) {
        this.report = report;
    }

    /**
     * Takes the results of JMH's runner. They are corrected if the run had {@link dev.tare.jmh.profile.TareProfiler}.
     *
     * @param results what {@code Runner.run()} returned
     * @return the results
     */
    public static Results of(Collection<RunResult> results) {
        return new Results(JmhResults.report(results));
    }

    /**
     * Reads Tare's JSON, or JMH's JSON, CSV, table or log.
     *
     * @param file the file
     * @return the results
     * @throws IOException with the reason, if the file cannot be read or holds no results
     */
    public static Results read(Path file) throws IOException {
        try {
            ResultFile read = ResultReader.read(file);
            if (read.comparison() != null) {
                throw new IOException(file + " holds a comparison, and not results");
            }
            return new Results(ResultFile.merge(List.of(read), null));
        } catch (BadInputException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** {@return every row, in the order of the run or the file} */
    public List<ResultRow> rows() {
        return report.results().stream().map(ResultRow::new).toList();
    }

    /**
     * Finds the one row of a benchmark.
     *
     * @param name the benchmark in full or from some dot on, such as {@code lookUp} or {@code Maps.lookUp}
     * @return the row
     * @throws IllegalArgumentException if there is no such row, or more than one
     */
    public ResultRow row(String name) {
        return row(name, Map.of());
    }

    /**
     * Finds the one row of a benchmark that has these params.
     *
     * @param name the benchmark in full or from some dot on
     * @param params the values of as many params as it takes to tell the row from the others
     * @return the row
     * @throws IllegalArgumentException if there is no such row, or more than one
     */
    public ResultRow row(String name, Map<String, String> params) {
        List<ResultRow> found = rows().stream()
                .filter(row -> ("." + row.benchmark()).endsWith("." + name))
                .filter(row -> row.params().entrySet().containsAll(params.entrySet()))
                .toList();
        if (found.size() != 1) {
            throw new IllegalArgumentException(name
                    + (params.isEmpty() ? "" : " with " + params)
                    + (found.isEmpty() ? " is none of " + rows() : " could be any of " + found));
        }
        return found.get(0);
    }

    /**
     * Finds one kind of finding in all rows. That of false sharing needs the profiler's option {@code sharing}.
     *
     * @param code the kind, such as {@code false-sharing}
     * @return the findings; empty if there are none
     */
    public List<ResultFinding> findings(String code) {
        return rows().stream()
                .flatMap(row -> row.findings().stream())
                .filter(finding -> finding.code().equals(code))
                .toList();
    }

    /** {@return a line for each benchmark that a file lists as unfinished; JMH's runner leaves such ones out} */
    public List<String> failures() {
        return report.failures().stream()
                .map(failure -> failure.id().describe() + ": " + failure.reason())
                .toList();
    }

    /**
     * Gives the results in one of Tare's formats.
     *
     * @param format a name such as {@code text}, {@code md} or {@code json}
     * @return the text
     * @throws IllegalArgumentException if results cannot be written in such a format
     */
    public String format(String format) {
        try {
            return Format.named(format).render(report);
        } catch (BadInputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /**
     * Writes files, each atomically, and makes their folders.
     *
     * @param files each as {@code report.html}, or with a format as in {@code jmh=corrected.json}
     * @throws IOException with the reason, if a format is unknown or a file cannot be written
     */
    public void write(String... files) throws IOException {
        try {
            List<String> problems = OutputFile.writeAll(OutputFile.prepare(List.of(files)), report);
            if (!problems.isEmpty()) {
                throw new IOException(String.join("; ", problems));
            }
        } catch (BadInputException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** {@return the table of the results} */
    @Override
    public String toString() {
        return Format.TEXT.render(report);
    }
}

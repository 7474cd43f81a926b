package dev.tare.samples.accuracy;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.model.Settings;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.stats.Summary;
import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.wire.FigureDecoder;
import dev.tare.jmh.Main;
import dev.tare.reporter.internal.files.AtomicFile;
import dev.tare.reporter.internal.text.Table;
import dev.tare.reporter.internal.text.Table.Column;
import dev.tare.reporter.internal.write.Format;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** How long {@code report} takes, as a whole process, on large files of JMH's with five forks of ten iterations. */
final class ReportSpeed {
    private static final int REPEATS = 5;

    private ReportSpeed() {}

    static void measure(Lab lab, Scorecard card) {
        card.heading("Seconds for report, with a 512 MB heap (median of " + REPEATS + ")");
        Table table = new Table(Column.left("Results"), Column.right("To text"), Column.right("To html"));
        double[] text = new double[2];
        for (int size = 0; size < text.length; size++) {
            int results = size == 0 ? 1_000 : 10_000;
            Path file = lab.file(results + ".json");
            AtomicFile.write(file, out -> Format.JMH.write(report(results), out));
            text[size] = seconds(file, "text");
            table.add(
                    Integer.toString(results),
                    Numbers.significant(text[size]),
                    Numbers.significant(seconds(file, "html")));
        }
        card.table(table);
        card.target(text[0] < 1.5, "1,000 results take " + Numbers.significant(text[0]) + " s (target 1.5)");
        card.target(
                text[1] <= 10 * text[0],
                "10,000 take " + Numbers.significant(text[1] / text[0]) + " times that (target 10)");
    }

    private static double seconds(Path file, String format) {
        List<String> command = List.of("-Xmx512m", Main.class.getName(), "report", file.toString(), "--format", format);
        return Summary.median(DoubleStream.generate(() -> {
                    long start = System.nanoTime();
                    int exitCode = Lab.java(Lab.OWN_CLASS_PATH, command, new File(file + "." + format));
                    return exitCode == 0 ? (System.nanoTime() - start) / 1e9 : Double.NaN;
                })
                .limit(REPEATS)
                .toArray());
    }

    private static Report report(int count) {
        SplittableRandom random = new SplittableRandom(count);
        List<Result> results = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double level = (1 << i % 10) * random.nextDouble(10, 20);
            Iterations scores = Iterations.of(
                    Stream.generate(() -> random.doubles(10, level, 1.1 * level).toArray())
                            .limit(5)
                            .toArray(double[][]::new));
            BenchmarkId id = new BenchmarkId(
                    "example.Suite" + i / 50 + ".method" + i / 10 % 5,
                    Mode.AVERAGE_TIME,
                    Map.of("size", Integer.toString(1 << i % 10)),
                    1);
            Series primary =
                    Series.of("ns/op", Estimate.around(scores.mean(), Confidence.DEFAULT.margin(scores)), scores);
            results.add(Analysis.of(
                    FigureDecoder.measurement(id, primary, new TreeMap<>(), Iterations.NONE, Settings.UNKNOWN, null),
                    Confidence.DEFAULT));
        }
        return new Report(results, List.of(), Confidence.DEFAULT);
    }
}

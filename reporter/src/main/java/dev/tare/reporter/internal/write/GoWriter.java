package dev.tare.reporter.internal.write;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.model.Metric;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.model.Score;
import dev.tare.core.internal.stats.Iterations;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Go's benchmark text, for benchstat. Each fork is one line, since benchstat takes lines for independent samples. The
 * threads end the name as GOMAXPROCS does in Go, which also keeps a negative param from being taken for them.
 */
public final class GoWriter {
    private GoWriter() {}

    public static void write(Report report, Writer out) throws IOException {
        for (Result result : report.results()) {
            String metrics = metrics(result);
            for (Map.Entry<String, Score> entry : result.scores().entrySet()) {
                String member = entry.getKey();
                Score score = entry.getValue();
                String name = "Benchmark" + ExportNames.withoutThreads(result.id())
                        + (member.isEmpty() ? "" : "/member=" + ExportNames.escape(member)) + "-"
                        + result.id().threads();
                Corrected corrected = score.corrected();
                Iterations iterations =
                        corrected == null ? result.measurement().series(member).iterations() : corrected.iterations();
                // With one thread in the scale, a throughput becomes the time per operation of all threads together.
                Scale scale = result.measurement().scale().withThreads(1);
                List<double[]> forks = iterations.count() == 0
                        ? List.of(new double[] {score.best().score()})
                        : iterations.measuredForks();
                for (int i = 0; i < forks.size(); i++) {
                    double ns = scale.costNs(Iterations.of(forks.get(i)).mean());
                    if (Double.isFinite(ns)) {
                        out.write(name + "\t" + forks.get(i).length + "\t" + ns + " ns/op"
                                + (member.isEmpty() && i == 0 ? metrics : "") + "\n");
                    }
                }
            }
        }
    }

    /**
     * A metric is one figure for all forks, so it goes on the first line alone and does not pose as several samples.
     */
    private static String metrics(Result result) {
        Map<String, Double> byUnit = new LinkedHashMap<>();
        // The scores come first among the measures, and have their own lines.
        Measure.of(result).stream().skip(result.scores().size()).forEach(measure -> {
            String unit = switch (measure.name()) {
                case Measure.ALLOCATED -> "B/op";
                case Metric.BYTE_RATE -> "MB/s";
                default -> (measure.name() + "-" + measure.unit()).replaceAll("[\\s\\p{Z}\\p{C}]", "_");
            };
            byUnit.put(unit, measure.estimate().score());
        });
        return byUnit.entrySet().stream()
                .map(entry -> "\t" + entry.getValue() + " " + entry.getKey())
                .collect(Collectors.joining());
    }
}

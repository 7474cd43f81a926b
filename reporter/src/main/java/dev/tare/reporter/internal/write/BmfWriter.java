package dev.tare.reporter.internal.write;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.stats.Estimate;
import java.io.IOException;
import java.io.Writer;

/** Bencher Metric Format: benchmark, then measure, then value and bounds. */
public final class BmfWriter {
    private static final int LONGEST_NAME = 1024;
    private static final int LONGEST_MEASURE = 64;

    private BmfWriter() {}

    public static void write(Report report, Writer out) throws IOException {
        ObjectNode root = JsonOutput.object();
        ExportNames.of(report).forEach((name, result) -> {
            ObjectNode measures = root.putObject(ExportNames.within(name, LONGEST_NAME));
            for (Measure measure : Measure.of(result)) {
                Estimate estimate = measure.estimate();
                ObjectNode node =
                        measures.putObject(ExportNames.within(measure.name().strip(), LONGEST_MEASURE));
                node.put("value", estimate.score());
                if (Double.isFinite(estimate.low())) {
                    node.put("lower_value", estimate.low());
                }
                if (Double.isFinite(estimate.high())) {
                    node.put("upper_value", estimate.high());
                }
            }
        });
        JsonOutput.write(out, root);
    }
}

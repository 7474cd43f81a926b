package dev.tare.reporter.internal.write;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.reporter.internal.timeseries.MeasureHistory;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Checked measures as strict JSON. */
public final class MeasureHistoryJson {
    private MeasureHistoryJson() {}

    public static void write(List<MeasureHistory> histories, Writer out) throws IOException {
        ObjectNode root = JsonOutput.object().put("schema", 1);
        root.put("alerts", histories.stream().filter(MeasureHistory::alerts).count());
        ArrayNode checks = root.putArray("checks");
        histories.forEach(measured -> checks.add(of(measured)));
        JsonOutput.write(out, root);
    }

    public static ObjectNode of(MeasureHistory measured) {
        ObjectNode node = JsonOutput.object();
        JmhShape.putId(node, measured.id());
        node.put("measure", measured.measure()).put("unit", measured.unit()).put("value", measured.value());
        JsonOutput.put(node, "lower", measured.limits().lower());
        JsonOutput.put(node, "upper", measured.limits().upper());
        ArrayNode points = node.put("status", measured.status()).putArray("points");
        measured.points()
                .forEach(point -> points.addObject()
                        .put("time", point.time().toString())
                        .put("commit", point.commit())
                        .put("value", point.value()));
        return node;
    }
}

package dev.tare.reporter.internal.text;

import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.stats.Summary;
import dev.tare.core.internal.text.ReadableUnit;
import dev.tare.reporter.internal.text.Table.Column;
import dev.tare.reporter.internal.timeseries.MeasureHistory;
import dev.tare.reporter.internal.timeseries.StoredValue;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/** Checked measures for a terminal, each with the trend of its last values. */
public record MeasureHistoryText(Style style) {
    private static final String HEIGHTS = "_.-=^";
    private static final int SHOWN = 12;

    public void write(List<MeasureHistory> histories, Writer out) throws IOException {
        Table table = new Table(
                Column.left("Benchmark and measure"),
                Column.right("Value"),
                Column.right("Lower"),
                Column.right("Upper"),
                Column.left("Unit"),
                Column.left("Trend"),
                Column.left("Status")
                        .painted(status -> status.equals("alert") ? style.error(status) : style.dim(status)));
        RowNames names = new RowNames(histories.stream().map(MeasureHistory::id).toList());
        for (MeasureHistory measured : histories) {
            ReadableUnit unit = Scale.readable(measured.unit(), measured.value());
            DoubleFunction<String> limit = value -> Double.isNaN(value) ? "" : unit.format(value);
            table.add(
                    names.of(measured.id()) + " " + measured.id().mode().label() + " " + measured.measure(),
                    unit.format(measured.value()),
                    limit.apply(measured.limits().lower()),
                    limit.apply(measured.limits().upper()),
                    unit.name(),
                    trend(measured.points()),
                    measured.status());
        }
        List<String> lines = new ArrayList<>(table.lines(style));
        lines.add("");
        long alerts = histories.stream().filter(MeasureHistory::alerts).count();
        lines.add(alerts + (alerts == 1 ? " alert." : " alerts."));
        if (histories.stream().anyMatch(measured -> measured.status().equals("unchecked"))) {
            lines.add(style.dim("An unchecked measure has no threshold, or too few earlier values that vary."));
        }
        Lines.write(lines, out);
    }

    private static String trend(List<StoredValue> points) {
        double[] values = points.stream()
                .skip(Math.max(0, points.size() - SHOWN))
                .mapToDouble(StoredValue::value)
                .toArray();
        Summary range = Summary.of(values);
        return Arrays.stream(values)
                .map(value -> range.max() == range.min() ? 0.5 : (value - range.min()) / (range.max() - range.min()))
                .mapToObj(height -> String.valueOf(HEIGHTS.charAt((int) Math.round(height * (HEIGHTS.length() - 1)))))
                .collect(Collectors.joining());
    }
}

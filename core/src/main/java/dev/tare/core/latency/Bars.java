package dev.tare.core.latency;

import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.ReadableUnit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws a histogram as text. */
final class Bars {
    private static final int LONGEST_BAR = 50;
    private static final MathContext EDGE_DIGITS = new MathContext(6);

    private Bars() {}

    static String of(Histogram histogram, List<Histogram.Bin> bins, boolean logarithmic) {
        if (bins.isEmpty()) {
            return "count 0";
        }
        StringJoiner text = new StringJoiner("\n");
        text.add("count " + histogram.count() + ", min " + Numbers.duration(histogram.min()) + ", mean "
                + Numbers.duration(histogram.mean()) + ", max " + Numbers.duration(histogram.max()));
        text.add(Stream.of("50", "90", "99", "99.9", "99.99")
                .map(percent ->
                        "p" + percent + " " + Numbers.duration(histogram.percentile(Double.parseDouble(percent))))
                .collect(Collectors.joining(", ")));

        ReadableUnit unit =
                ReadableUnit.ofTime(bins.get(logarithmic ? 0 : bins.size() - 1).fromNs());
        List<BigDecimal> edges = bins.stream()
                .map(bin -> new BigDecimal(bin.fromNs() * unit.factor(), EDGE_DIGITS).stripTrailingZeros())
                .toList();
        int decimals =
                Math.max(0, edges.stream().mapToInt(BigDecimal::scale).max().orElseThrow());
        int edgeWidth =
                edges.get(edges.size() - 1).setScale(decimals).toPlainString().length();
        long fullest = bins.stream().mapToLong(Histogram.Bin::count).max().orElseThrow();
        String layout = "%" + edgeWidth + "s %s%s %" + Long.toString(fullest).length() + "d %s";
        for (int i = 0; i < bins.size(); i++) {
            Histogram.Bin bin = bins.get(i);
            // Rounding up shows every bin that holds anything.
            String bar = "#".repeat((int) Math.ceil((double) LONGEST_BAR * bin.count() / fullest));
            String open = Double.isInfinite(bin.toNs()) ? "+" : " ";
            String edge = edges.get(i).setScale(decimals).toPlainString();
            text.add(String.format(Locale.ROOT, layout, edge, unit.name(), open, bin.count(), bar)
                    .stripTrailing());
        }
        return text.toString();
    }
}

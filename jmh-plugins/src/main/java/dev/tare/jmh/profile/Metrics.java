package dev.tare.jmh.profile;

import dev.tare.core.internal.model.Labels;
import dev.tare.jmh.internal.timing.Account;
import dev.tare.jmh.internal.timing.Meter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Turns what the timers of one member's threads counted into figures. */
final class Metrics {
    private final Shift shift;
    private final List<Figure> figures = new ArrayList<>();

    private Metrics(Shift shift) {
        this.shift = shift;
    }

    /**
     * The metrics of one iteration.
     *
     * @param costNs the corrected cost, or NaN if there is none
     * @param measuredShare the fraction of all calls that JMH measured
     */
    static List<Figure> of(Shift shift, double costNs, double measuredShare) {
        Metrics metrics = new Metrics(shift);
        if (!shift.accounts().isEmpty()) {
            double perSecond = shift.member().threads() * 1e9 / costNs;
            double items = metrics.perOperation(Account::items);
            metrics.add(Labels.BYTE_RATE, metrics.perOperation(Account::bytes) * perSecond / 1e6, "MB/s");
            metrics.add(Labels.ITEM_RATE, items * perSecond, "items/s");
            metrics.add(Labels.ITEM_TIME, costNs / items, "ns/item");
            metrics.add(
                    Labels.ALLOCATION, shift.sum(Account::allocatedBytes) * measuredShare / shift.operations(), "B/op");
            metrics.addNamed();
        }
        return metrics.figures;
    }

    /** What was counted in the loop or, failing that, declared outside it; NaN if neither. */
    private double perOperation(Function<Account, Meter.Total> meter) {
        if (shift.sum(account -> meter.apply(account).count()) > 0) {
            return shift.perOperation(meter);
        }
        double declared = shift.sum(account -> meter.apply(account).declared())
                / shift.accounts().size();
        return declared * shift.loop().callsPerOperation();
    }

    private void addNamed() {
        Map<String, List<Meter.Total>> byName = new LinkedHashMap<>();
        for (Account account : shift.accounts()) {
            for (Meter.Total total : account.named()) {
                byName.computeIfAbsent(total.name().name(), first -> new ArrayList<>())
                        .add(total);
            }
        }
        byName.forEach((name, totals) -> {
            double sum = 0;
            double max = Double.NEGATIVE_INFINITY;
            long count = 0;
            for (Meter.Total total : totals) {
                sum += total.sum();
                max = Math.max(max, total.max());
                count += total.count();
            }
            Meter.Name metric = totals.get(0).name();
            switch (metric.kind()) {
                case PER_OPERATION -> add(name, shift.perOperation(sum, (double) count), metric.unit() + "/op");
                case MEAN -> add(name, sum / count, metric.unit());
                case MAXIMUM -> {
                    if (count > 0) {
                        figures.add(Figure.maximum(label(name), max, metric.unit()));
                    }
                }
            }
        });
    }

    private void add(String name, double value, String unit) {
        if (Double.isFinite(value)) {
            figures.add(Figure.mean(label(name), value, unit));
        }
    }

    private String label(String name) {
        return Labels.of(Labels.METRIC, Labels.metric(shift.member().name(), name));
    }
}

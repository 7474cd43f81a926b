package dev.tare.jmh.internal.fork.score;

import dev.tare.core.internal.model.Metric;
import dev.tare.core.internal.wire.IterationFigures;
import dev.tare.jmh.internal.fork.timer.Meter;
import dev.tare.jmh.internal.fork.timer.TimerReading;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Turns what the timers of one member's threads counted into figures. */
final class TimerMetrics {
    private final MemberIteration iteration;
    private final List<IterationFigures.Reading> figures = new ArrayList<>();

    private TimerMetrics(MemberIteration iteration) {
        this.iteration = iteration;
    }

    /**
     * The metrics of one iteration.
     *
     * @param costNs the corrected cost, or NaN if there is none
     * @param measuredShare the fraction of all calls that JMH measured
     */
    static List<IterationFigures.Reading> of(MemberIteration iteration, double costNs, double measuredShare) {
        TimerMetrics metrics = new TimerMetrics(iteration);
        if (!iteration.readings().isEmpty()) {
            double perSecond = iteration.member().threads() * 1e9 / costNs;
            double items = metrics.perOperation(TimerReading::items);
            metrics.add(Metric.BYTE_RATE, metrics.perOperation(TimerReading::bytes) * perSecond / 1e6, "MB/s");
            metrics.add(Metric.ITEM_RATE, items * perSecond, "items/s");
            metrics.add(Metric.ITEM_TIME, costNs / items, "ns/item");
            metrics.add(
                    Metric.ALLOCATION,
                    iteration.sum(TimerReading::allocatedBytes) * measuredShare / iteration.operations(),
                    "B/op");
            metrics.addNamed();
        }
        return metrics.figures;
    }

    /** What was counted in the loop or, failing that, declared outside it; NaN if neither. */
    private double perOperation(Function<TimerReading, Meter.Total> meter) {
        if (iteration.sum(reading -> meter.apply(reading).count()) > 0) {
            return iteration.perOperation(meter);
        }
        double declared = iteration.sum(reading -> meter.apply(reading).declared())
                / iteration.readings().size();
        return declared * iteration.loop().callsPerOperation();
    }

    private void addNamed() {
        Map<String, List<Meter.Total>> byName = new LinkedHashMap<>();
        for (TimerReading reading : iteration.readings()) {
            for (Meter.Total total : reading.named()) {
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
                case PER_OPERATION -> add(name, iteration.perOperation(sum, (double) count), metric.unit() + "/op");
                case MEAN -> add(name, sum / count, metric.unit());
                case MAXIMUM -> {
                    if (count > 0) {
                        figures.add(new IterationFigures.Reading(name, max, metric.unit(), true));
                    }
                }
            }
        });
    }

    private void add(String name, double value, String unit) {
        if (Double.isFinite(value)) {
            figures.add(new IterationFigures.Reading(name, value, unit, false));
        }
    }
}

package dev.tare.core.internal.model;

import dev.tare.core.internal.stats.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A figure of a result under a name and in a unit that stay the same from run to run, for tools that follow it over
 * time. The score is {@code latency} in ns or {@code throughput} in ops/s, whatever JMH's unit was.
 */
public record Measure(String name, String unit, Estimate estimate) {
    public static final String LATENCY = "latency";
    public static final String THROUGHPUT = "throughput";
    public static final String ALLOCATED = "allocated";

    /** The best score, then the members' and the metrics, leaving out what is not finite. */
    public static List<Measure> of(Result result) {
        Scale scale = result.measurement().scale();
        double factor = scale.throughput() ? 1e9 / scale.unitNs() : scale.unitNs();
        List<Measure> measures = new ArrayList<>();
        result.scores()
                .forEach((member, score) -> measures.add(new Measure(
                        Metric.name(member, scale.throughput() ? THROUGHPUT : LATENCY),
                        scale.throughput() ? "ops/s" : "ns/op",
                        score.best().times(factor))));
        result.metrics().forEach((name, metric) -> {
            // A group's members arrive as metrics if the file has no word from the timer profiler.
            Optional<Scale> own = Scale.of(metric.unit(), 1);
            boolean taken = measures.stream().anyMatch(measure -> measure.name.equals(name));
            String label = name.equals("gc.alloc.rate.norm") ? ALLOCATED : taken ? "metric:" + name : name;
            measures.add(own.map(unit -> unit.throughput()
                            ? new Measure(label, "ops/s", metric.estimate().times(1e9 / unit.unitNs()))
                            : new Measure(label, "ns/op", metric.estimate().times(unit.unitNs())))
                    .orElse(new Measure(label, metric.unit(), metric.estimate())));
        });
        measures.removeIf(measure -> !Double.isFinite(measure.estimate.score()));
        return measures;
    }
}

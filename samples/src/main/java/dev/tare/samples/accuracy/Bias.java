package dev.tare.samples.accuracy;

import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.text.Table;
import dev.tare.reporter.internal.text.Table.Column;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How much of the stop/start bias the correction removes from atomic increments, in each mode that repeats calls. */
final class Bias {
    private Bias() {}

    static void measure(Lab lab, Scorecard card) {
        card.heading("Bias removed from atomic increments (ns per call)");
        Table table = new Table(
                Column.left("Mode"),
                Column.right("Increments"),
                Column.right("True"),
                Column.right("Raw"),
                Column.right("Corrected"),
                Column.right("Bias gone"));
        Map<String, Double> worst = new LinkedHashMap<>();
        for (String size : List.of("1", "4")) {
            List<Result> results =
                    lab.tare("Twins.(plain|fixture) -bm avgt,thrpt,sample -tu ns -f 5 -wi 2 -w 300ms -i 3 -r 1s"
                            + " -p kind=ATOMICS -p size=" + size);
            for (Mode mode : List.of(Mode.AVERAGE_TIME, Mode.THROUGHPUT, Mode.SAMPLE_TIME)) {
                // Sample mode has a window with or without the fixture, so it cannot supply its own truth.
                Result plain = Lab.pick(results, "plain", mode == Mode.SAMPLE_TIME ? Mode.AVERAGE_TIME : mode);
                Result fixture = Lab.pick(results, "fixture", mode);
                Measurement data = fixture.measurement();
                double truth =
                        plain.measurement().scale().costNs(plain.score().raw().score());
                double raw = data.scale().costNs(fixture.score().raw().score());
                double corrected = data.scale().costNs(fixture.score().best().score());
                worst.merge(mode.label(), add(table, mode.label(), size, truth, raw, corrected), Math::min);
                if (mode == Mode.SAMPLE_TIME) {
                    double tail = data.primary()
                            .average(data.perIteration(data.figures().timer("").tail())
                                    .orElseThrow());
                    String name = "sample, lone tail left out";
                    worst.merge(name, add(table, name, size, truth, raw - tail, corrected - tail), Math::min);
                }
            }
        }
        card.table(table);
        worst.forEach((mode, gone) ->
                card.target(gone >= 0.9, mode + ": at least " + Numbers.percent(gone) + " gone (target 90%)"));
    }

    private static double add(Table table, String mode, String size, double truth, double raw, double corrected) {
        double gone = 1 - Math.abs(corrected - truth) / (raw - truth);
        table.add(
                mode,
                size,
                Numbers.significant(truth),
                Numbers.significant(raw),
                Numbers.significant(corrected),
                Numbers.percent(gone));
        return gone;
    }
}

package dev.tare.samples.accuracy;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.Corrected;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.text.Table;
import dev.tare.reporter.internal.text.Table.Column;
import java.util.List;
import java.util.Map;

/**
 * Whether the interval that subtraction gives reaches the truth for every kind and size of work, without being wide.
 */
final class Coverage {
    /** Sizes from about a nanosecond, or the least that the kind allows, to about a microsecond. */
    private static final List<Map.Entry<Work.Kind, String>> SIZES = List.of(
            Map.entry(Work.Kind.ATOMICS, "1,2,4,16,64,160"),
            Map.entry(Work.Kind.ARITHMETIC, "1,4,16,64,256,800"),
            Map.entry(Work.Kind.READS, "1,8,32,128,512,2048"),
            Map.entry(Work.Kind.ALLOCATION, "1,2,8,32,128,400"));

    private Coverage() {}

    static void measure(Lab lab, Scorecard card) {
        card.heading("Corrected intervals against the truth (ns per call)");
        Table table = new Table(
                Column.left("Work"),
                Column.right("True"),
                Column.right("Interval"),
                Column.right("Raw"),
                Column.right("Corrected"),
                Column.right("Interval"),
                Column.left("Overlap"),
                Column.right("Calibration"));
        int cases = 0;
        int overlaps = 0;
        double widest = 0;
        for (Map.Entry<Work.Kind, String> kind : SIZES) {
            for (String size : kind.getValue().split(",", -1)) {
                List<Result> results = lab.tare("Twins.(plain|fixture) -bm avgt -tu ns -f 4 -wi 2 -w 200ms"
                        + " -i 3 -r 200ms -prof timer:anchor=0" + kind.getKey().options(size));
                Estimate truth =
                        Lab.pick(results, "plain", Mode.AVERAGE_TIME).score().raw();
                Result fixture = Lab.pick(results, "fixture", Mode.AVERAGE_TIME);
                Corrected corrected = requireNonNull(fixture.score().corrected());
                Estimate estimate = corrected.estimate();
                boolean overlap = estimate.low() <= truth.high() && truth.low() <= estimate.high();
                double width = (corrected.calibration().high()
                                - corrected.calibration().low())
                        / corrected.biasNs();
                cases++;
                overlaps += overlap ? 1 : 0;
                widest = Math.max(widest, width);
                table.add(
                        kind.getKey().label(size),
                        Numbers.significant(truth.score()),
                        Scorecard.interval(truth),
                        Numbers.significant(fixture.score().raw().score()),
                        corrected.belowResolution() ? "-" : Numbers.significant(estimate.score()),
                        Scorecard.interval(estimate),
                        overlap ? "yes" : "NO",
                        Numbers.significant(width));
            }
        }
        card.table(table);
        card.target(overlaps >= 0.9 * cases, overlaps + " of " + cases + " intervals overlap (target 90%)");
        card.target(
                widest <= 0.6, "calibration part at most " + Numbers.significant(widest) + " of a window (target 0.6)");
    }
}

package dev.tare.samples.accuracy;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.sharing.Penalty;
import dev.tare.core.internal.sharing.Sharing;
import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.Words;
import dev.tare.reporter.internal.text.Table;
import dev.tare.reporter.internal.text.Table.Column;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Whether the sharing profiler's padded score is that of a twin padded in source, and what the profiler costs. */
final class Padding {
    private static final String SHORT = " -bm avgt -tu ns -f 1 -wi 1 -w 200ms -i 1 -r 200ms";

    private Padding() {}

    static void measure(Lab lab, Scorecard card) {
        card.heading("False sharing: padded by the profiler against padded in source (ns per call)");
        Table table = new Table(
                Column.left("Case"),
                Column.right("Unpadded"),
                Column.right("Padded"),
                Column.right("Twin"),
                Column.right("Off by"),
                Column.right("Detection s"),
                Column.right("Confirmation s"));
        double worst = 0;
        double detection = 0;
        double confirmation = 0;
        for (String type : List.of("Sample10FalseSharing", "Neighbours")) {
            Lab.Timed plain = lab.timed(() -> lab.tare(type + ".together" + SHORT));
            Lab.Timed detected = lab.timed(() -> lab.tare(type + ".together -prof sharing:pairs=0" + SHORT));
            Lab.Timed confirmed = lab.timed(() -> lab.tare(type + ".together -prof sharing" + SHORT));
            double twin = lab.tare(type + ".apart -bm avgt -tu ns -f 5 -wi 2 -w 250ms -i 3 -r 250ms")
                    .get(0)
                    .score()
                    .raw()
                    .score();
            Penalty penalty = requireNonNull(
                    sharing(confirmed.results().get(0)).penalties().get(""));
            double off = penalty.padded() / twin - 1;
            worst = Math.max(worst, Math.abs(off));
            detection = Math.max(detection, detected.seconds() - plain.seconds());
            confirmation = Math.max(confirmation, confirmed.seconds() - detected.seconds());
            table.add(
                    type,
                    Numbers.significant(penalty.unpadded()),
                    Numbers.significant(penalty.padded()),
                    Numbers.significant(twin),
                    Numbers.percent(off),
                    Numbers.significant(detected.seconds() - plain.seconds()),
                    Numbers.significant(confirmed.seconds() - detected.seconds()));
        }
        card.table(table);
        card.target(
                worst <= 0.2, "the padded score is within " + Numbers.percent(worst) + " of its twin's (target 20%)");
        card.target(detection <= 10, "detection adds " + Numbers.significant(detection) + " s (target 10)");
        card.target(confirmation <= 20, "confirmation adds " + Numbers.significant(confirmation) + " s (target 20)");
        published(lab, card);
    }

    private static void published(Lab lab, Scorecard card) {
        Map<String, List<String>> names = new TreeMap<>();
        for (Result result :
                lab.tare(PublishedSamples.JAR, Lab.words("JMHSample_22 -t 2 -prof sharing:pairs=0" + SHORT))) {
            names.put(
                    result.id().benchmark().replaceFirst(".*\\.", ""),
                    sharing(result).conflicts().stream()
                            .flatMap(conflict -> conflict.cells().stream())
                            .map(cell -> cell.place().name())
                            .toList());
        }
        card.target(
                List.of("StateBaseline.readOnly", "StateBaseline.writeOnly").equals(names.get("baseline"))
                        && List.of().equals(names.get("hierarchy"))
                        && List.of().equals(names.get("sparse")),
                "JMH's sample 22: baseline is flagged with both fields, and hierarchy and sparse are not");
        names.forEach((name, fields) -> card.note(name + ": " + (fields.isEmpty() ? "clean" : Words.list(fields))));
    }

    private static Sharing sharing(Result result) {
        return requireNonNull(result.measurement().figures().sharing());
    }
}

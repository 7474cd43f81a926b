package dev.tare.samples.accuracy;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Measures how close Tare comes to the truth. {@code docs/accuracy.md} has the command and the latest figures. */
public final class AccuracySuite {
    private AccuracySuite() {}

    /**
     * Runs the named parts, or all of them; with {@code --resume}, only the runs that have no result yet. Exits with 1
     * if a target is missed.
     */
    public static void main(String[] args) throws IOException {
        Map<String, BiConsumer<Lab, Scorecard>> parts = new LinkedHashMap<>();
        parts.put("corrected", CorrectedScores::underFixtures);
        parts.put("coverage", Coverage::measure);
        parts.put("overhead", Overhead::measure);
        parts.put("jmh-samples", PublishedSamples::measure);
        parts.put("inputs", CorrectedScores::withInputs);
        parts.put("clocks", ClockSpeeds::measure);
        parts.put("sharing", Padding::measure);
        parts.put("alarms", FalseAlarms::measure);
        parts.put("report", ReportSpeed::measure);
        parts.put("ab-traps", (lab, card) -> new PairedTrials(lab, card).traps());
        parts.put("ab-libraries", (lab, card) -> new PairedTrials(lab, card).libraries(5));
        parts.put(
                "ab-loaded",
                (lab, card) -> Lab.underLoad(() -> {
                    new PairedTrials(lab, card).libraries(4);
                    return card;
                }));
        parts.put("explain", PlantedCauses::run);
        parts.put("ab-loops", (lab, card) -> new PairedTrials(lab, card).loops());
        parts.put("ab-identical", (lab, card) -> new PairedTrials(lab, card).identical());
        parts.put("work", (lab, card) -> new WorkCounts(lab, card).measure());
        parts.put("work-scaling", (lab, card) -> new WorkCounts(lab, card).scaling());
        parts.put("gate-more-work", (lab, card) -> new GateTrials(lab, card).moreWork());
        parts.put("gate-harmless", (lab, card) -> new GateTrials(lab, card).harmless());
        parts.put("gate-same-work", (lab, card) -> new GateTrials(lab, card).sameWork());
        parts.put("mutants", Mutants::measure);
        parts.put("planning", LargeInputs::planning);
        parts.put("history", LargeInputs::history);
        parts.put("bisect", LargeInputs::bisect);
        parts.put("stock-loops", (lab, card) -> new PairedTrials(lab, card).stockLoops());
        parts.put("precision", QuickRuns::measure);
        parts.put("icount", Repeats::measure);
        parts.put("icount-libraries", LibraryCounts::measure);
        parts.put("exec", Stopwatches::measure);
        List<String> named =
                Stream.of(args).filter(word -> !word.equals("--resume")).toList();
        List<String> chosen = named.isEmpty() ? List.copyOf(parts.keySet()) : named;
        if (!parts.keySet().containsAll(chosen)) {
            System.err.println("The parts are: " + String.join(", ", parts.keySet()));
            System.exit(2);
        }
        Scorecard card = new Scorecard();
        for (String name : chosen) {
            requireNonNull(parts.get(name))
                    .accept(new Lab(Path.of("samples", "target", "accuracy", name), named.size() < args.length), card);
        }
        System.exit(card.allMet() ? 0 : 1);
    }
}

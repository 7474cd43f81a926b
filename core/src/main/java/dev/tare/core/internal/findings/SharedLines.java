package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.sharing.Conflict;
import dev.tare.core.internal.sharing.Penalty;
import dev.tare.core.internal.sharing.Sharing;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.ReadableUnit;
import dev.tare.core.internal.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Threads take a cache line from each other: for different bytes (false sharing) or for the same (true sharing). */
public final class SharedLines implements Check {
    /** An interval inside this either way shows that padding makes no difference worth having. */
    private static final double NOTHING = 1.15;

    @Override
    public List<Finding> examine(Result result) {
        return Optional.ofNullable(result.measurement().figures().sharing())
                .map(sharing -> findings(sharing, result.unit()))
                .orElse(List.of());
    }

    /** The findings for a benchmark whose scores are in {@code unit}. */
    public static List<Finding> findings(Sharing sharing, String unit) {
        List<Finding> findings = new ArrayList<>();
        boolean experimentTold = false;
        for (Conflict conflict : sharing.conflicts()) {
            SortedMap<String, Double> evidence = new TreeMap<>(Map.of("weight", conflict.weight()));
            if (conflict.kind() == Conflict.Kind.SAME_BYTES) {
                String observation = cells(conflict)
                        + (conflict.cells().size() == 1
                                        && conflict.cells().get(0).place().count() == 1
                                ? " is itself"
                                : " are themselves")
                        + " shared between threads.";
                findings.add(
                        new Finding("true-sharing", observation, advice(conflict), evidence, conflict.drawing(), null));
                continue;
            }
            evidence.put("odds", conflict.odds());
            Penalty penalty =
                    conflict.kind().canBePadded() ? sharing.penalties().get("") : null;
            String outcome = "This is unconfirmed.";
            if (penalty != null) {
                evidence.putAll(Map.of(
                        "padded",
                        penalty.padded(),
                        "unpadded",
                        penalty.unpadded(),
                        "penalty",
                        penalty.ratio().score()));
                outcome = experimentTold ? "It was padded in the same experiment." : outcome(sharing, unit);
                experimentTold = true;
            }
            String observation = cells(conflict) + " share a cache line" + placement(conflict) + ". " + outcome;
            findings.add(
                    new Finding("false-sharing", observation, advice(conflict), evidence, conflict.drawing(), null));
        }
        return findings;
    }

    private static String cells(Conflict conflict) {
        String text = Words.list(conflict.cells().stream()
                .map(cell ->
                        cell.place().describe() + " (offset " + cell.place().offset() + ", " + cell.use() + ")")
                .toList());
        return text.replaceFirst("^element(?=s? \\d)", "Element");
    }

    private static String placement(Conflict conflict) {
        if (conflict.kind() == Conflict.Kind.NEIGHBOURS) {
            return " when their objects land side by side, as they did here";
        }
        return conflict.odds() == 1
                ? ""
                : " in " + Numbers.percent(conflict.odds()) + " of the places where the object can land";
    }

    private static String outcome(Sharing sharing, String unit) {
        Scale scale = Scale.of(unit, 1).orElseThrow();
        StringJoiner text = new StringJoiner(" ");
        sharing.penalties().forEach((member, penalty) -> {
            ReadableUnit readable = scale.readable(penalty.padded());
            Estimate ratio = penalty.ratio();
            text.add("%s: %s %s instead of %s, a penalty of %sx (%s to %s)."
                    .formatted(
                            member.isEmpty() ? "Padded" : "For " + member,
                            readable.format(penalty.padded()),
                            readable.name(),
                            readable.format(penalty.unpadded()),
                            Numbers.significant(ratio.score()),
                            Numbers.significant(ratio.low()),
                            Numbers.significant(ratio.high())));
        });
        Collection<Penalty> all = sharing.penalties().values();
        double affected = all.iterator().next().affected();
        if (affected < 1) {
            text.add("That is in the " + Numbers.percent(affected)
                    + " of the launches that it hit; the others were no slower than padded.");
        }
        if (all.stream().noneMatch(Penalty::isConfirmed)) {
            text.add(
                    all.stream().allMatch(penalty -> penalty.ratio().high() < NOTHING)
                            ? "Padding changes nothing for the better here."
                            : "Padding changes nothing that can be told from the noise.");
        }
        return text.toString();
    }

    private static String advice(Conflict conflict) {
        // Processors fetch lines in pairs, so one line apart is not always far enough.
        int apart = 2 * conflict.lineBytes();
        return switch (conflict.kind()) {
            case FIELDS ->
                "Move the fields " + apart
                        + " bytes apart: with padding fields in a chain of superclasses, or with @Contended, which"
                        + " needs -XX:-RestrictContended and does nothing for static fields.";
            case JDK_FIELDS -> "A JDK class cannot be padded. Give each thread its own instance, or use another class.";
            case NEIGHBOURS ->
                "Pad each object to " + apart + " bytes, with fields in a subclass or with @Contended on its class.";
            case ELEMENTS ->
                "Array slots cannot be padded from outside. Give the threads slots a stride of "
                        + apart / Math.max(1, conflict.cells().get(0).place().size()) + " elements (" + apart
                        + " bytes) apart.";
            case OFF_HEAP ->
                "Give the threads parts of the buffer that are " + apart + " bytes apart, and align"
                        + " the buffer to that.";
            case SAME_BYTES ->
                "Padding will not help. Unless this contention is the point, give each thread its own copy and"
                        + " combine them afterwards, as LongAdder does, or write less often."
                        + (conflict.cells().stream()
                                                .flatMap(cell -> cell.writers().stream())
                                                .distinct()
                                                .count()
                                        > 1
                                ? " If it belongs to a Scope.Benchmark state, make that state Scope.Thread."
                                : "");
        };
    }
}

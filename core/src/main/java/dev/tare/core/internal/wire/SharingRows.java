package dev.tare.core.internal.wire;

import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.sharing.Conflict;
import dev.tare.core.internal.sharing.ContendedBytes;
import dev.tare.core.internal.sharing.MemoryLocation;
import dev.tare.core.internal.sharing.Penalty;
import dev.tare.core.internal.sharing.Sharing;
import dev.tare.core.internal.stats.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Carries a {@link Sharing} in secondary results, which are all that reaches a file that stock JMH writes. A result is
 * a label and a number, so the text rides in the label:
 *
 * <pre>
 * tare.sharing.01 fields 0.875 64B                        = the weight
 * tare.sharing.01.1 Counters.hits 8B@16 w1 r2+3 A.java:9  = the offset
 * </pre>
 */
final class SharingRows {
    private static final String PREFIX = "tare.sharing.";
    private static final String SAMPLES = PREFIX + "samples";
    private static final String UNSEEN = PREFIX + "unseen ";
    private static final String PADDED = PREFIX + "padded";
    private static final String UNPADDED = PREFIX + "unpadded";
    private static final String RATIO = PREFIX + "penalty";
    private static final String AFFECTED = PREFIX + "affected";
    private static final String LOW = PREFIX + "penalty-low";
    private static final String HIGH = PREFIX + "penalty-high";

    private static final String THREADS = "((?:\\d{1,6}(?:\\+\\d{1,6})*+)?)";
    private static final Pattern CONFLICT =
            Pattern.compile(Pattern.quote(PREFIX) + "(\\d\\d) ([a-z-]+) ([01]\\.\\d+) (\\d{1,3})B");
    private static final Pattern CELL = Pattern.compile(
            Pattern.quote(PREFIX) + "(\\d\\d)\\.\\d (.+?)(?:#(\\d{1,10}))?(?:\\*(\\d{1,9}))? (\\d)B@(-?\\d{1,9}) w"
                    + THREADS + " r" + THREADS + " (.+)");

    private SharingRows() {}

    /** The rows for a benchmark whose scores are in {@code unit}. */
    static List<FigureEncoder.Figure> of(Sharing sharing, String unit) {
        List<FigureEncoder.Figure> rows =
                new ArrayList<>(List.of(new FigureEncoder.Figure(SAMPLES, (double) sharing.samples(), "samples")));
        for (int rank = 0; rank < sharing.conflicts().size(); rank++) {
            Conflict conflict = sharing.conflicts().get(rank);
            String head = String.format(Locale.ROOT, "%s%02d", PREFIX, rank + 1);
            rows.add(new FigureEncoder.Figure(
                    head + " " + conflict.kind().label() + " " + conflict.odds() + " " + conflict.lineBytes() + "B",
                    conflict.weight(),
                    "weight"));
            for (int i = 0; i < conflict.cells().size(); i++) {
                ContendedBytes cell = conflict.cells().get(i);
                rows.add(new FigureEncoder.Figure(
                        head + "." + (i + 1) + " " + text(cell),
                        (double) cell.place().offset(),
                        "offset"));
            }
        }
        sharing.unseen().forEach(code -> rows.add(new FigureEncoder.Figure(UNSEEN + safe(code), 1, "flag")));
        sharing.penalties().forEach((member, penalty) -> {
            rows.add(new FigureEncoder.Figure(Labels.of(PADDED, member), penalty.padded(), unit));
            rows.add(new FigureEncoder.Figure(Labels.of(UNPADDED, member), penalty.unpadded(), unit));
            rows.add(new FigureEncoder.Figure(
                    Labels.of(RATIO, member), penalty.ratio().score(), "x"));
            rows.add(new FigureEncoder.Figure(
                    Labels.of(LOW, member), penalty.ratio().low(), "x"));
            rows.add(new FigureEncoder.Figure(
                    Labels.of(HIGH, member), penalty.ratio().high(), "x"));
            rows.add(new FigureEncoder.Figure(Labels.of(AFFECTED, member), penalty.affected(), "share"));
        });
        return rows;
    }

    /** Reads the rows back; empty if the profiler did not examine this benchmark. */
    static Optional<Sharing> read(SortedMap<String, Series> secondary) {
        if (!secondary.containsKey(SAMPLES)) {
            return Optional.empty();
        }
        List<Conflict> conflicts = new ArrayList<>();
        SortedMap<String, Penalty> penalties = new TreeMap<>();
        secondary.forEach((label, series) -> {
            Matcher head = CONFLICT.matcher(label);
            if (head.matches()) {
                conflict(head, secondary).ifPresent(conflicts::add);
            } else if (label.equals(PADDED) || label.startsWith(PADDED + ".")) {
                String member = label.substring(Math.min(label.length(), PADDED.length() + 1));
                ToDoubleFunction<String> figure = name -> number(secondary, Labels.of(name, member));
                Estimate ratio = new Estimate(
                        figure.applyAsDouble(RATIO), figure.applyAsDouble(LOW), figure.applyAsDouble(HIGH));
                penalties.put(
                        member,
                        new Penalty(
                                series.score(), figure.applyAsDouble(UNPADDED), ratio, figure.applyAsDouble(AFFECTED)));
            }
        });
        return Optional.of(new Sharing(
                (long) number(secondary, SAMPLES),
                conflicts,
                penalties,
                secondary.keySet().stream()
                        .filter(label -> label.startsWith(UNSEEN))
                        .map(label -> label.substring(UNSEEN.length()))
                        .toList()));
    }

    private static Optional<Conflict> conflict(Matcher head, SortedMap<String, Series> secondary) {
        List<ContendedBytes> cells = new ArrayList<>();
        secondary.forEach((label, series) -> {
            Matcher cell = CELL.matcher(label);
            if (cell.matches() && cell.group(1).equals(head.group(1))) {
                int index = cell.group(3) == null ? -1 : (int) Long.parseLong(cell.group(3));
                MemoryLocation place = new MemoryLocation(
                        cell.group(2),
                        index,
                        cell.group(4) == null ? 1 : Integer.parseInt(cell.group(4)),
                        (long) series.score(),
                        Integer.parseInt(cell.group(5)),
                        "");
                cells.add(new ContendedBytes(
                        place,
                        Integer.parseInt(cell.group(6)),
                        threads(cell.group(7)),
                        threads(cell.group(8)),
                        cell.group(9)));
            }
        });
        return Arrays.stream(Conflict.Kind.values())
                .filter(kind -> kind.label().equals(head.group(2)) && !cells.isEmpty())
                .findFirst()
                .map(kind -> new Conflict(
                        kind,
                        number(secondary, head.group()),
                        Double.parseDouble(head.group(3)),
                        Integer.parseInt(head.group(4)),
                        cells));
    }

    private static String text(ContendedBytes cell) {
        MemoryLocation place = cell.place();
        return safe(place.name()) + (place.isElement() ? "#" + place.index() : "")
                + (place.count() > 1 ? "*" + place.count() : "") + " " + place.size() + "B@"
                + cell.position() + " w" + text(cell.writers()) + " r" + text(cell.readers()) + " "
                + safe(cell.source());
    }

    private static String text(List<Integer> threads) {
        return threads.stream().map(String::valueOf).collect(Collectors.joining("+"));
    }

    private static List<Integer> threads(String text) {
        return text.isEmpty()
                ? List.of()
                : Arrays.stream(text.split("\\+", -1)).map(Integer::valueOf).toList();
    }

    /** JMH writes labels into its JSON unescaped, and then reformats the punctuation. */
    static String safe(String text) {
        return text.replaceAll("[^\\p{L}\\p{N} _$.:-]", "_");
    }

    private static double number(Map<String, Series> secondary, String label) {
        return secondary.getOrDefault(label, Series.MISSING).score();
    }
}

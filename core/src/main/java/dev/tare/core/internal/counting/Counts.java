package dev.tare.core.internal.counting;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What Callgrind counted.
 *
 * @param accesses reads and writes of data; NaN without the cache simulation
 * @param l1Misses fetches and accesses that missed the first level
 * @param llMisses those that missed the last level too
 */
public record Counts(double instructions, double accesses, double l1Misses, double llMisses) {
    public static final String INSTRUCTIONS = "instructions";
    public static final String UNIT = "1/op";
    public static final Counts ZERO = new Counts(0, 0, 0, 0);

    /** The names of the metrics. */
    public static final Set<String> METRICS = Set.copyOf(ZERO.metrics().keySet());

    /** Reads the totals of one of Callgrind's files. */
    public static Counts read(Path file) throws IOException {
        String[] events = {};
        String[] totals = null;
        try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (line.startsWith("events:")) {
                    events = line.split(" ", -1);
                } else if (line.startsWith("totals:")) {
                    totals = line.split(" ", -1);
                }
            }
        }
        if (totals == null || !List.of(events).contains("Ir")) {
            throw new IOException("Callgrind left " + file.getFileName() + " unfinished");
        }
        return new Counts(
                sum(events, totals, "Ir"),
                sum(events, totals, "Dr", "Dw"),
                sum(events, totals, "I1mr", "D1mr", "D1mw"),
                sum(events, totals, "ILmr", "DLmr", "DLmw"));
    }

    /** These counts and {@code factor} times the others. */
    public Counts plus(double factor, Counts other) {
        return new Counts(
                instructions + factor * other.instructions,
                accesses + factor * other.accesses,
                l1Misses + factor * other.l1Misses,
                llMisses + factor * other.llMisses);
    }

    public Counts over(double divisor) {
        return ZERO.plus(1 / divisor, this);
    }

    /** The metrics by name, as iai-callgrind defines them. None is negative. */
    public Map<String, Double> metrics() {
        double executed = Math.max(0, instructions);
        if (Double.isNaN(accesses)) {
            return Map.of(INSTRUCTIONS, executed);
        }
        double ram = Math.max(0, llMisses);
        double lastLevel = Math.max(0, l1Misses - ram);
        double total = executed + Math.max(0, accesses);
        double firstLevel = Math.max(0, total - lastLevel - ram);
        return Map.of(
                INSTRUCTIONS,
                executed,
                "l1-hits",
                firstLevel,
                "ll-hits",
                lastLevel,
                "ram-hits",
                ram,
                "total-read-write",
                total,
                "estimated-cycles",
                firstLevel + 5 * lastLevel + 35 * ram);
    }

    /** Callgrind leaves out the zeros at the end of a line. */
    private static double sum(String[] events, String[] totals, String... names) throws IOException {
        double sum = 0;
        for (String name : names) {
            int column = List.of(events).indexOf(name);
            try {
                sum += column < 0 ? Double.NaN : column < totals.length ? (double) Long.parseLong(totals[column]) : 0;
            } catch (NumberFormatException e) {
                throw new IOException("Callgrind's total of " + name + " is no number", e);
            }
        }
        return sum;
    }
}

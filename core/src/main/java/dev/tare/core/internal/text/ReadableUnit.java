package dev.tare.core.internal.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit in which a value reads as 1 to 999.
 *
 * @param factor what to multiply the original value by
 */
public record ReadableUnit(String name, double factor) {
    private static final Pattern NANOSECONDS = Pattern.compile("ns(|/.*)");
    private static final List<String> TIMES = List.of("ns", "us", "ms", "s");
    private static final List<String> MULTIPLES = List.of("", "k", "M", "G", "T");

    /** The unit for a score such as {@code score} whose unit of time is {@code unitNs}. */
    public static ReadableUnit ofScore(boolean throughput, double unitNs, double score) {
        if (throughput) {
            double perSecond = 1e9 / unitNs;
            int power = thousands(score * perSecond, MULTIPLES.size());
            return new ReadableUnit(MULTIPLES.get(power) + "ops/s", perSecond / Math.pow(1000, power));
        }
        ReadableUnit time = ofTime(score * unitNs);
        return new ReadableUnit(time.name + "/op", time.factor * unitNs);
    }

    /** The unit for a duration in nanoseconds. */
    public static ReadableUnit ofTime(double ns) {
        int power = thousands(ns, TIMES.size());
        return new ReadableUnit(TIMES.get(power), Math.pow(1000, -power));
    }

    /** The number alone, converted to this unit. */
    public String format(double value) {
        return Numbers.significant(value * factor);
    }

    private static int thousands(double value, int choices) {
        int power = 0;
        while (power < choices - 1 && Math.abs(value) >= 999.5 * Math.pow(1000, power)) {
            power++;
        }
        return power;
    }

    /** The unit for a metric: a readable time or count per second, and otherwise its own. */
    public static ReadableUnit ofMetric(String unit, double value) {
        Matcher time = NANOSECONDS.matcher(unit);
        if (time.matches()) {
            ReadableUnit readable = ofTime(value);
            return new ReadableUnit(readable.name + time.group(1), readable.factor);
        }
        int power = unit.equals("items/s") ? thousands(value, MULTIPLES.size()) : 0;
        return new ReadableUnit(MULTIPLES.get(power) + unit, Math.pow(1000, -power));
    }
}

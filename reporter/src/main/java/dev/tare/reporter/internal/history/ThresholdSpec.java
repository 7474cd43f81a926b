package dev.tare.reporter.internal.history;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.text.Words;
import dev.tare.reporter.internal.timeseries.Threshold;
import dev.tare.reporter.internal.timeseries.ThresholdRule;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a threshold as the command line gives it: {@code MEASURE=TEST,upper=B,lower=B,min=N,max=N,window=30d}. */
public final class ThresholdSpec {
    private static final Set<String> KEYS = Set.of("lower", "upper", "min", "max", "window");
    private static final Pattern WINDOW = Pattern.compile("([1-9]\\d{0,8})([smhd]?)");

    private ThresholdSpec() {}

    /** The measure's name, and its threshold. */
    public static Map.Entry<String, Threshold> parse(String spec) {
        try {
            List<String[]> pairs = Arrays.stream(spec.split(",", -1))
                    .map(pair -> pair.split("=", 2))
                    .toList();
            Map<String, String> values = new HashMap<>();
            for (String[] pair : pairs) {
                if (pair.length < 2 || (pair != pairs.get(0) && !KEYS.contains(pair[0]))) {
                    throw new IllegalArgumentException(
                            "write MEASURE=TEST, then any of lower, upper, min, max and window as KEY=VALUE");
                }
                values.put(pair == pairs.get(0) ? "test" : pair[0], pair[1]);
            }
            ThresholdRule test = test(pairs.get(0)[1]);
            if (test == ThresholdRule.STATIC
                    && Stream.of("min", "max", "window").anyMatch(values::containsKey)) {
                throw new IllegalArgumentException(
                        "a static threshold uses no history, so it takes no min, max or window");
            }
            Threshold threshold = new Threshold(
                    test,
                    Double.parseDouble(values.getOrDefault("lower", "NaN")),
                    Double.parseDouble(values.getOrDefault("upper", "NaN")),
                    Integer.parseInt(values.getOrDefault("min", "1")),
                    values.containsKey("max") ? Integer.parseInt(values.get("max")) : Integer.MAX_VALUE,
                    values.containsKey("window") ? window(values.get("window")) : null);
            return Map.entry(pairs.get(0)[0], threshold);
        } catch (NumberFormatException e) {
            throw new BadInputException("--threshold " + spec + ": a value is not a number", e);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--threshold " + spec + ": " + e.getMessage(), e);
        }
    }

    private static ThresholdRule test(String name) {
        return Arrays.stream(ThresholdRule.values())
                .filter(test -> test.label().equals(name.replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the tests are "
                        + Words.list(Arrays.stream(ThresholdRule.values())
                                .map(ThresholdRule::label)
                                .toList())));
    }

    private static Duration window(String text) {
        Matcher match = WINDOW.matcher(text);
        if (!match.matches()) {
            throw new IllegalArgumentException("a window is a number of seconds, or such as 90m, 12h or 30d");
        }
        long unit = switch (match.group(2)) {
            case "d" -> 86_400;
            case "h" -> 3_600;
            case "m" -> 60;
            default -> 1;
        };
        return Duration.ofSeconds(unit * Long.parseLong(match.group(1)));
    }
}

package dev.tare.jmh.internal.exchange;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the first calls of a benchmark gave: for each call, the numbers and texts in its result by their paths. */
public record ResultValues(List<Map<String, String>> calls) implements Serializable {
    public static final String SIZE = ".size";

    private static final Pattern NUMBER = Pattern.compile("(-?\\d+(?:\\.\\d+)?(?:E-?\\d+)?)([fd]?)");
    private static final int CONTEXT = 20;

    /** The first difference from a new side, in words. A path that only one side has is a matter of representation. */
    public Optional<String> difference(ResultValues next) {
        for (int call = 0; call < Math.min(calls.size(), next.calls.size()); call++) {
            for (Map.Entry<String, String> leaf : calls.get(call).entrySet()) {
                String before = leaf.getValue();
                String after = counterpart(leaf.getKey(), before, next.calls.get(call));
                if (!same(before, after)) {
                    int at = Arrays.mismatch(before.toCharArray(), after.toCharArray());
                    return Optional.of("in call %d, result%s is %s on the base and %s on the new side"
                            .formatted(call + 1, around(leaf.getKey(), 0), around(before, at), around(after, at)));
                }
            }
            for (Map.Entry<String, String> leaf : next.calls.get(call).entrySet()) {
                if (!calls.get(call).containsKey(leaf.getKey())
                        && !counterpart(leaf.getKey(), leaf.getValue(), calls.get(call))
                                .equals(leaf.getValue())) {
                    return Optional.of("in call %d, result%s is null on the new side alone"
                            .formatted(call + 1, around(leaf.getKey(), 0)));
                }
            }
        }
        return Optional.empty();
    }

    /** What the other side has at a path, or {@code own} if that cannot be compared. */
    private static String counterpart(String path, String own, Map<String, String> other) {
        boolean hasParts = own.equals("null")
                && !other.containsKey(path)
                && other.keySet().stream().anyMatch(key -> key.startsWith(path + ".") || key.startsWith(path + "["));
        return hasParts ? "an object" : other.getOrDefault(path, own);
    }

    /** Floating-point sums that are added up in another order differ in their last digits. */
    private static boolean same(String one, String other) {
        if (one.equals(other)) {
            return true;
        }
        Matcher first = NUMBER.matcher(one);
        Matcher second = NUMBER.matcher(other);
        if (!first.matches() || !second.matches()) {
            return false;
        }
        String kinds = first.group(2) + second.group(2);
        BigDecimal a = new BigDecimal(first.group(1));
        BigDecimal b = new BigDecimal(second.group(1));
        return a.subtract(b)
                        .abs()
                        .compareTo(a.abs()
                                .max(b.abs())
                                .multiply(BigDecimal.valueOf(kinds.isEmpty() ? 0 : kinds.contains("f") ? 1e-4 : 1e-9)))
                <= 0;
    }

    private static String around(String text, int at) {
        int from = Math.max(0, at - CONTEXT);
        int to = Math.min(text.length(), from + 3 * CONTEXT);
        return (from > 0 ? "..." : "") + text.substring(from, to) + (to < text.length() ? "..." : "");
    }
}

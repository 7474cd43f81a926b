package dev.tare.core.internal.model;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.text.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** How the counted work of a call grows with one numeric param, the others being fixed.
 *
 * @param work the blocks of a call at each value of the param
 */
public record Growth(String param, Order order, SortedMap<Double, Double> work) {
    public static final int FEWEST_VALUES = 3;

    /** The most by which a fit may miss a value, and a miss so small that no other order can be called better. */
    private static final double TOLERANCE = 0.1;

    private static final double EXACT = 0.02;

    /** An order of growth, from the slowest up. */
    public enum Order {
        CONSTANT("constant", n -> 0),
        LOGARITHMIC("log n", Math::log),
        LINEAR("n", n -> n),
        LINEARITHMIC("n log n", n -> n * Math.log(n)),
        QUADRATIC("n^2", n -> n * n),
        OTHER("none of these", n -> Double.NaN);

        private final String label;

        @SuppressWarnings("ImmutableEnumChecker")
        private final DoubleUnaryOperator term;

        Order(String label, DoubleUnaryOperator term) {
            this.label = label;
            this.term = term;
        }

        public String label() {
            return label;
        }
    }

    /** A param's value as a size, if it is a positive number. */
    public static OptionalDouble size(String value) {
        return value.matches("\\d+(\\.\\d+)?") && Double.parseDouble(value) > 0
                ? OptionalDouble.of(Double.parseDouble(value))
                : OptionalDouble.empty();
    }

    /** One for each param that has enough values among the settings that differ from the first in that param alone. */
    public static List<Growth> of(Map<Map<String, String>, Double> workBySetting) {
        Map<String, String> first = workBySetting.keySet().stream().findFirst().orElse(Map.of());
        List<Growth> all = new ArrayList<>();
        for (String param : new TreeSet<>(first.keySet())) {
            SortedMap<Double, Double> work = new TreeMap<>();
            workBySetting.forEach((setting, blocks) -> {
                if (variesOnly(param, first, setting)) {
                    size(setting.getOrDefault(param, "")).ifPresent(n -> work.put(n, blocks));
                }
            });
            if (work.size() >= FEWEST_VALUES) {
                all.add(new Growth(param, fit(work), work));
            }
        }
        return all;
    }

    public static boolean variesOnly(String param, Map<String, String> one, Map<String, String> other) {
        return one.entrySet().stream()
                .allMatch(entry ->
                        entry.getKey().equals(param) || entry.getValue().equals(other.get(entry.getKey())));
    }

    private static Order fit(SortedMap<Double, Double> work) {
        double least = Collections.min(work.values());
        if (Collections.max(work.values()) <= Math.max((1 + TOLERANCE) * least, least + 2)) {
            return Order.CONSTANT;
        }
        List<Order> growing = List.of(Order.LOGARITHMIC, Order.LINEAR, Order.LINEARITHMIC, Order.QUADRATIC);
        double best =
                growing.stream().mapToDouble(order -> miss(order, work)).min().orElseThrow();
        return growing.stream()
                .filter(order -> miss(order, work) <= Math.min(TOLERANCE, Math.max(EXACT, 1.5 * best)))
                .findFirst()
                .orElse(Order.OTHER);
    }

    /**
     * The largest relative error of the best {@code a + b * term(n)}. A large negative {@code a} would let one order
     * pass for the next.
     */
    private static double miss(Order order, SortedMap<Double, Double> work) {
        SimpleRegression slope = new SimpleRegression(false);
        double least = Math.max(1, Collections.min(work.values()));
        double best = Double.POSITIVE_INFINITY;
        for (int percent = order == Order.LOGARITHMIC ? -300 : -10; percent <= 100; percent++) {
            double a = percent * least / 100;
            slope.clear();
            work.forEach((n, blocks) ->
                    slope.addData(order.term.applyAsDouble(n) / Math.max(1, blocks), 1 - a / Math.max(1, blocks)));
            double b = slope.getSlope();
            double miss = work.entrySet().stream()
                    .mapToDouble(point -> Math.abs(
                            (a + b * order.term.applyAsDouble(point.getKey())) / Math.max(1, point.getValue()) - 1))
                    .max()
                    .orElseThrow();
            best = b > 0 ? Math.min(best, miss) : best;
        }
        return best;
    }

    /** Such as "n log n over size, from 412 blocks at 10 to 96,000 at 1000". */
    public String describe() {
        return "%s over %s, from %s blocks at %s to %s at %s"
                .formatted(
                        order == Order.OTHER ? "no usual order" : order.label,
                        param,
                        Numbers.grouped(Math.round(requireNonNull(work.get(work.firstKey())))),
                        plain(work.firstKey()),
                        Numbers.grouped(Math.round(requireNonNull(work.get(work.lastKey())))),
                        plain(work.lastKey()));
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}

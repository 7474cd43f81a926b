package dev.tare.core.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GrowthTest {
    private static String order(DoubleUnaryOperator work) {
        Map<Map<String, String>, Double> bySetting = new LinkedHashMap<>();
        IntStream.of(10, 100, 1_000, 10_000)
                .forEach(n -> bySetting.put(Map.of("size", Integer.toString(n), "kind", "a"), work.applyAsDouble(n)));
        bySetting.put(Map.of("size", "100", "kind", "b"), 1e9);
        return Growth.of(bySetting).stream()
                .map(growth -> growth.order().label())
                .collect(Collectors.joining(" "));
    }

    @Test
    void namesTheOrderWhateverTheFixedCost() {
        assertThat(order(n -> 40)).isEqualTo("constant");
        assertThat(order(n -> 20 + 3 * Math.log(n))).isEqualTo("log n");
        assertThat(order(n -> 500 + 2 * n)).isEqualTo("n");
        assertThat(order(n -> 30 + 5 * n * Math.log(n) - n)).isEqualTo("n log n");
        assertThat(order(n -> 7 + n * (n + 1) / 2)).isEqualTo("n^2");
    }

    @Test
    void fitsNothingToOtherShapes() {
        assertThat(List.<DoubleUnaryOperator>of(n -> n * n * n, n -> 100 * Math.sqrt(n), n -> 1e6 / n))
                .allMatch(work -> order(work).equals("none of these"));
    }
}

package dev.tare.jmh.internal.probe.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.fixtures.Point;
import dev.tare.jmh.internal.exchange.ResultValues;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class ValueLeavesTest {

    private static ResultValues values(Object value) {
        ValueLeaves leaves = new ValueLeaves(1_000);
        leaves.add("", value);
        return new ResultValues(List.of(leaves.leaves()));
    }

    private static Optional<String> difference(Object base, Object next) {
        return values(base).difference(values(next));
    }

    @Test
    void equalValuesInOtherFormsAgree() {
        assertThat(difference(new int[] {1, 2}, List.of(1L, 2L))).isEmpty();
        assertThat(difference("ab", new StringBuilder("ab"))).isEmpty();
        assertThat(difference(new LinkedHashSet<>(List.of("b", "a")), new TreeSet<>(List.of("a", "b"))))
                .isEmpty();
        assertThat(difference(0.1 + 0.2 + 0.3, 0.3 + 0.2 + 0.1)).isEmpty();
        assertThat(difference(new Point(1), new Point(1))).isEmpty();
    }

    @Test
    void theFirstDifferenceIsNamed() {
        assertThat(difference(Map.of("k", List.of(new Point(1))), Map.of("k", List.of(new Point(2)))))
                .contains("in call 1, result[\"k\"][0].x is 1 on the base and 2 on the new side");
        assertThat(difference(List.of(1, 2), List.of(1))).get().asString().contains("size is 2");
        assertThat(difference(Long.MAX_VALUE, Long.MAX_VALUE - 1)).isPresent();
        assertThat(difference(new Point(1), null)).isPresent();
        assertThat(difference(null, new Point(1))).isPresent();
    }

    @Test
    void aLargeValueIsBoundedAndStillDiffersAtItsEnd() {
        byte[] changed = new byte[1 << 20];
        changed[changed.length - 1] = 1;
        assertThat(values(changed).calls().get(0)).hasSizeLessThan(1_010);
        assertThat(difference(new byte[changed.length], changed)).isPresent();
    }
}

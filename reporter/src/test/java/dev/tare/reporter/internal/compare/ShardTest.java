package dev.tare.reporter.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Shard;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ShardTest {
    private static List<BenchmarkId> suite(int size) {
        return IntStream.range(0, size)
                .mapToObj(i -> new BenchmarkId("a.B.c" + i % 3, Mode.AVERAGE_TIME, Map.of("n", "" + i), 1))
                .toList();
    }

    @Property(seed = "1")
    void shardsSplitASuiteEvenlyWhateverItsOrder(
            @ForAll @IntRange(max = 40) int size, @ForAll @IntRange(min = 1, max = 9) int count) {
        List<BenchmarkId> shuffled = new ArrayList<>(suite(size));
        Collections.shuffle(shuffled, new Random(size));
        List<BenchmarkId> all = new ArrayList<>();
        for (int index = 1; index <= count; index++) {
            Shard shard = new Shard(index, count, "");
            assertThat(shard.pick(shuffled))
                    .hasSameElementsAs(shard.pick(suite(size)))
                    .hasSizeBetween(size / count, size / count + 1);
            assertThat(shard.of(shuffled)).isEqualTo(shard.of(suite(size)));
            all.addAll(shard.pick(shuffled));
        }
        assertThat(all).containsExactlyInAnyOrderElementsOf(suite(size));
    }

    @Test
    void namesWhatIsMissingOrRepeated() {
        assertThat(ShardFaults.of(List.of(new Shard(2, 2, "x"), new Shard(1, 2, "x"))))
                .isEmpty();
        assertThat(ShardFaults.of(List.of(new Shard(2, 4, "x"), new Shard(2, 4, "x"), new Shard(3, 4, "x"))))
                .containsExactly("shards 1/4 and 4/4 are missing", "shard 2/4 is repeated");
        assertThat(ShardFaults.of(List.of(new Shard(1, 2, "x"), new Shard(2, 2, "y"))))
                .containsExactly("shard 2/2 of suite x is missing", "shard 1/2 of suite y is missing");
    }
}

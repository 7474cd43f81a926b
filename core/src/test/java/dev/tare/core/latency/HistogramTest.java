package dev.tare.core.latency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HistogramTest {
    private static final Histogram THOUSAND =
            Histogram.of(IntStream.rangeClosed(1, 1000).asDoubleStream().toArray());

    @Test
    void statisticsAreExact() {
        assertThat(THOUSAND.min()).isEqualTo(1);
        assertThat(THOUSAND.mean()).isEqualTo(500.5);
        assertThat(THOUSAND.percentile(50)).isEqualTo(500);
        assertThat(THOUSAND.percentile(99.9)).isEqualTo(999);
        assertThat(THOUSAND.percentile(99.99)).isEqualTo(1000);
        assertThat(THOUSAND.dividedBy(4).max()).isEqualTo(250);
    }

    @Test
    void clampingChangesTheBinsAndNotTheStatistics() {
        Histogram clamped = THOUSAND.clampedAtPercentile(25);

        assertThat(clamped.max()).isEqualTo(1000);
        assertThat(clamped.bins(3))
                .containsExactly(
                        new Histogram.Bin(0, 100, 99),
                        new Histogram.Bin(100, 200, 100),
                        new Histogram.Bin(200, 300, 100),
                        new Histogram.Bin(300, Double.POSITIVE_INFINITY, 701));
        assertThat(THOUSAND.clampedAt(250).dividedBy(10).bins(3).get(3).fromNs())
                .isEqualTo(30);
    }

    @Test
    void drawsBars() {
        Histogram histogram =
                Histogram.of(Map.of(900.0, 10L, 1200.0, 5L, 90_000.0, 1L)).clampedAt(2100);

        assertThat(histogram.format(4)).isEqualTo("""
                count 16, min 900 ns, mean 6.56 us, max 90.0 us
                p50 900 ns, p90 1.20 us, p99 90.0 us, p99.9 90.0 us, p99.99 90.0 us
                0.5 us  10 ##################################################
                1.0 us   5 #########################
                1.5 us   0
                2.0 us   0
                2.5 us+  1 #####""");
    }

    @Test
    void copesWithNoneOneAndNonsense() {
        assertThat(Histogram.of().clampedAtPercentile(99)).hasToString("count 0");
        assertThat(Histogram.of(0).bins(5)).containsExactly(new Histogram.Bin(0, 1, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> Histogram.of(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> THOUSAND.percentile(101));
    }

    @Property(seed = "9")
    void binsAreRoundAdjacentAndHoldEverything(@ForAll long seed) {
        Random random = new Random(seed);
        double scale = Math.pow(10, random.nextInt(12) - 2);
        double[] nanos = random.doubles(1 + random.nextInt(50), 0, 3)
                .map(x -> scale * Math.exp(x * x))
                .toArray();
        int most = 1 + random.nextInt(20);
        Histogram histogram = Histogram.of(nanos).clampedAtPercentile(100 * random.nextDouble());

        List<Histogram.Bin> bins = histogram.bins(most);

        assertThat(bins).hasSizeBetween(1, most + 1);
        assertThat(bins.stream().mapToLong(Histogram.Bin::count).sum()).isEqualTo(nanos.length);
        assertThat(bins)
                .allMatch(bin -> bin.count()
                        == Arrays.stream(nanos)
                                .filter(ns -> ns >= bin.fromNs() && ns < bin.toNs())
                                .count());
        BigDecimal width = new BigDecimal(bins.get(0).toNs() - bins.get(0).fromNs(), new MathContext(6));
        assertThat(width.stripTrailingZeros().unscaledValue().intValue()).isIn(1, 2, 5);
        assertThat(histogram.format(most)).hasLineCount(bins.size() + 2);
    }

    @Test
    void aLongTailGetsBinsThatGrowByAFactor() {
        Histogram latencies = Histogram.of(Map.of(30.0, 150_000L, 70.0, 49_000L, 300.0, 998L, 4e6, 2L));

        assertThat(latencies
                        .toString()
                        .lines()
                        .skip(2)
                        .map(line -> line.replaceAll(" +#*$", "").strip().replaceAll(" +", " ")))
                .containsExactly("20 ns 150000", "50 ns 49000", "100 ns 0", "200 ns 998", "500 ns+ 2");
    }
}

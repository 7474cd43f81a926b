package dev.tare.samples.accuracy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * A suite of forty rows on the JDK's libraries. Those that the property {@code slow} names as {@code method:size} get
 * 15% more work, and the property {@code extra} gives all others so many percent more.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class Rows {
    static final List<String> NAMES = List.of("counts", "decimals", "encodes", "matches", "orders");

    private static final Pattern PRICE = Pattern.compile("\\d+\\.\\d5");

    @Param({"100", "120", "140", "160", "180", "200", "220", "240"})
    int size;

    private List<String> prices;

    @Setup
    public void prepare(BenchmarkParams row) {
        boolean slow = List.of(System.getProperty("slow", "").split(",", -1))
                .contains(row.getBenchmark().replaceFirst(".*\\.", "") + ":" + size);
        prices = new SplittableRandom(1)
                .ints(
                        slow ? size * 115L / 100 : size * (100L + Integer.getInteger("extra", 0)) / 100,
                        100_000,
                        1_000_000)
                .mapToObj(cents -> BigDecimal.valueOf(cents, 2).toString())
                .toList();
    }

    @Benchmark
    public Map<String, Long> counts() {
        return prices.stream().collect(Collectors.groupingBy(price -> price.substring(0, 2), Collectors.counting()));
    }

    @Benchmark
    public BigDecimal decimals() {
        return prices.stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    @Benchmark
    public List<String> encodes() {
        return prices.stream()
                .map(price -> Base64.getEncoder().encodeToString(price.getBytes(UTF_8)))
                .toList();
    }

    @Benchmark
    public long matches() {
        return prices.stream().filter(PRICE.asMatchPredicate()).count();
    }

    @Benchmark
    public Set<String> orders() {
        return new TreeSet<>(prices);
    }
}

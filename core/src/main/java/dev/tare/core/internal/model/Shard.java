package dev.tare.core.internal.model;

import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One part of a suite that is split over several runs.
 *
 * @param index from 1 to {@code count}
 * @param suite tells the shards of one suite from those of another; empty until the suite is known
 */
public record Shard(int index, int count, String suite) {
    public static final int MOST = 10_000;

    private static final Comparator<BenchmarkId> ORDER = Comparator.comparing(Shard::key);

    public Shard {
        if (index < 1 || index > count || count > MOST) {
            throw new IllegalArgumentException("there is no shard " + index + "/" + count);
        }
    }

    /** The same shard, marked as one of this suite. */
    public Shard of(Collection<BenchmarkId> all) {
        return of(all, "");
    }

    /** The same for a suite in one comparison, which {@code commits} tells from others. */
    public Shard of(Collection<BenchmarkId> all, String commits) {
        String keys = all.stream().map(Shard::key).sorted().collect(Collectors.joining("\n"));
        return new Shard(index, count, HexFormat.of().toHexDigits((keys + commits).hashCode()));
    }

    /** Deals the benchmarks out in the order of their names, and gives this shard's in the order they came in. */
    public List<BenchmarkId> pick(Collection<BenchmarkId> all) {
        List<BenchmarkId> sorted = all.stream().sorted(ORDER).toList();
        Set<BenchmarkId> own = IntStream.iterate(index - 1, i -> i < sorted.size(), i -> i + count)
                .mapToObj(sorted::get)
                .collect(Collectors.toSet());
        return all.stream().filter(own::contains).toList();
    }

    /** Without the threads, whose number may follow the machine that a shard lands on. */
    private static String key(BenchmarkId id) {
        return id.benchmark() + " " + id.mode().label() + " " + new TreeMap<>(id.params());
    }
}

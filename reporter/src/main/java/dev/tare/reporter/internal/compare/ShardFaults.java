package dev.tare.reporter.internal.compare;

import dev.tare.core.internal.model.Shard;
import dev.tare.core.internal.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What is missing or repeated among shards that should make up whole suites. */
public final class ShardFaults {
    private ShardFaults() {}

    public static List<String> of(List<Shard> shards) {
        Map<Shard, List<Integer>> suites = new LinkedHashMap<>();
        shards.forEach(
                shard -> suites.computeIfAbsent(new Shard(1, shard.count(), shard.suite()), first -> new ArrayList<>())
                        .add(shard.index()));
        List<String> faults = new ArrayList<>();
        suites.forEach((suite, seen) -> {
            String which = suites.size() == 1 ? "" : " of suite " + suite.suite();
            those(suite.count(), index -> !seen.contains(index), which, "missing")
                    .ifPresent(faults::add);
            those(suite.count(), index -> Collections.frequency(seen, index) > 1, which, "repeated")
                    .ifPresent(faults::add);
        });
        return faults;
    }

    private static Optional<String> those(int count, IntPredicate test, String which, String state) {
        List<String> names = IntStream.rangeClosed(1, count)
                .filter(test)
                .mapToObj(i -> i + "/" + count)
                .toList();
        boolean one = names.size() == 1;
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        (one ? "shard " : "shards ") + Words.list(names) + which + (one ? " is " : " are ") + state);
    }
}

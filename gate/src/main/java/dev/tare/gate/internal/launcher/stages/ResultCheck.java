package dev.tare.gate.internal.launcher.stages;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Finding;
import dev.tare.gate.internal.launcher.paired.Deadline;
import dev.tare.gate.internal.launcher.paired.MatchedBenchmark;
import dev.tare.gate.internal.launcher.paired.PairedSide;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.ResultValues;
import dev.tare.reporter.internal.compare.Caveats;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Finds the changed rows whose two sides give different answers. It runs them in probes, after the timing. */
final class ResultCheck {
    private static final Duration LIMIT = Duration.ofSeconds(3);

    /** Identity hashes repeat from one JVM to the next, unless they are made in another way. */
    private static final List<String> OTHER_HASHES =
            List.of("-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UnlockExperimentalVMOptions", "-XX:hashCode=0");

    private final PairedSide base;
    private final PairedSide next;
    private final Deadline deadline;

    ResultCheck(PairedSide base, PairedSide next, Deadline deadline) {
        this.base = base;
        this.next = next;
        this.deadline = deadline;
    }

    /**
     * The caveat of each row that differs. A side that disagrees with itself in a later JVM, as with time or chance,
     * shows nothing.
     */
    Map<BenchmarkId, Finding> differences(List<MatchedBenchmark> rows) {
        Map<BenchmarkId, List<ResultValues>> first = askBoth(rows, List.of());
        Map<BenchmarkId, Finding> found = new HashMap<>();
        first.forEach((id, sides) -> sides.get(0)
                .difference(sides.get(1))
                .ifPresent(difference -> found.put(
                        id,
                        Caveats.of(
                                Caveats.RESULTS_DIFFER, "The two sides give different answers: " + difference + "."))));
        for (List<String> flags : List.of(OTHER_HASHES, List.<String>of())) {
            Map<BenchmarkId, List<ResultValues>> again = askBoth(
                    rows.stream().filter(row -> found.containsKey(row.id())).toList(), flags);
            found.keySet()
                    .removeIf(id -> !again.containsKey(id)
                            || Stream.of(0, 1)
                                    .anyMatch(side -> requireNonNull(first.get(id))
                                            .get(side)
                                            .difference(requireNonNull(again.get(id))
                                                    .get(side))
                                            .isPresent()));
        }
        return found;
    }

    /** The base's values and the new side's, for the rows that have both. */
    private Map<BenchmarkId, List<ResultValues>> askBoth(List<MatchedBenchmark> rows, List<String> flags) {
        if (rows.isEmpty() || deadline.leftNs() <= 0) {
            return Map.of();
        }
        return deadline.enforced(() -> {
            CompletableFuture<Map<BenchmarkId, ProbeAnswer>> before = CompletableFuture.supplyAsync(() ->
                    ask(base, rows.stream().map(row -> requireNonNull(row.base())), flags));
            Map<BenchmarkId, ProbeAnswer> after = ask(next, rows.stream().map(MatchedBenchmark::id), flags);
            Map<BenchmarkId, List<ResultValues>> both = new HashMap<>();
            rows.forEach(row -> both.put(
                    row.id(),
                    Stream.of(before.join().get(requireNonNull(row.base())), after.get(row.id()))
                            .flatMap(Stream::ofNullable)
                            .flatMap(answer -> answer.as(ResultValues.class).stream())
                            .toList()));
            both.values().removeIf(sides -> sides.size() < 2);
            return both;
        });
    }

    private Map<BenchmarkId, ProbeAnswer> ask(PairedSide side, Stream<BenchmarkId> ids, List<String> flags) {
        return side.ask(
                ProbeAnswer.Question.RESULTS,
                ids.distinct().toList(),
                flags,
                LIMIT,
                deadline.part(1, Duration.ofDays(1)));
    }
}

package dev.tare.jmh.internal.host;

import dev.tare.core.internal.sharing.Conflict;
import dev.tare.core.internal.sharing.Penalty;
import dev.tare.core.internal.sharing.Sharing;
import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.task.ClassFilter;
import dev.tare.jmh.internal.exchange.task.SharingTask;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Looks for sharing in a benchmark, and then measures what it costs.
 *
 * @param detectMillis how long to watch
 * @param pairs the most pairs of a padded and an unpadded fork; 0 for no experiment
 * @param log takes a line for the user
 */
public record SharingExperiment(ClassFilter filter, int detectMillis, int pairs, Consumer<String> log) {
    public static final int USUAL_MILLIS = 1_500;
    public static final int USUAL_PAIRS = 5;

    /** For the usual number of pairs. No further pair is started that would not end within this. */
    private static final long BUDGET_PER_PAIR_NS = TimeUnit.MILLISECONDS.toNanos(3_800);

    private static final int FEWEST_PAIRS = 2;

    /** Looks at all classes, for the usual time. */
    public static SharingExperiment usual(Consumer<String> log) {
        return new SharingExperiment(new ClassFilter(List.of(), List.of()), USUAL_MILLIS, USUAL_PAIRS, log);
    }

    /** Empty if the benchmark could not be watched, which is logged. */
    public Optional<Sharing> of(BenchmarkParams benchmark) {
        if (benchmark.getVmName().contains("J9")) {
            log.accept("sharing was not examined: that needs HotSpot's object layout, and this is "
                    + benchmark.getVmName());
            return Optional.empty();
        }
        try (AgentJvm runs = new AgentJvm(ClassNames.ACCESS_HOOK, ClassNames.ACCESS_HOOK + "$Sink")) {
            SharingTask.Answer found = runs.run(new SharingTask.Detect(benchmark, filter, detectMillis), List.of());
            found.skipped().forEach(type -> log.accept("cannot instrument " + type + ", so its accesses are skipped"));
            SortedMap<String, Penalty> penalties = new TreeMap<>();
            try {
                penalties = experiment(runs, benchmark, found.conflicts());
            } catch (IOException e) {
                log.accept("the padding experiment failed: " + e.getMessage());
            }
            return Optional.of(new Sharing(
                    found.samples(),
                    found.conflicts(),
                    penalties,
                    Stream.concat(
                                    found.unseen().stream(),
                                    found.skipped().stream().map(type -> type.replaceFirst(" .*", "")))
                            .toList()));
        } catch (IOException e) {
            log.accept("the diagnostic fork failed, so sharing was not examined: " + e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Optional.empty();
    }

    private SortedMap<String, Penalty> experiment(AgentJvm runs, BenchmarkParams benchmark, List<Conflict> conflicts)
            throws IOException, InterruptedException {
        Set<String> fields = conflicts.stream()
                .filter(conflict -> conflict.kind() == Conflict.Kind.FIELDS)
                .flatMap(conflict -> conflict.cells().stream())
                .map(cell -> cell.place().padding())
                .filter(field -> !field.isEmpty())
                .collect(Collectors.toUnmodifiableSet());
        List<String> flags = conflicts.stream()
                .flatMap(SharingExperiment::paddingFlag)
                .distinct()
                .toList();
        List<Map<String, Double>> padded = new ArrayList<>();
        List<Map<String, Double>> plain = new ArrayList<>();
        long start = System.nanoTime();
        for (int pair = 0; pair < pairs && !flags.isEmpty() && hasTime(pair, System.nanoTime() - start); pair++) {
            // The order ABBA cancels a steady drift.
            for (boolean pad : pair % 2 == 0 ? List.of(false, true) : List.of(true, false)) {
                SharingTask.Answer answer =
                        runs.run(new SharingTask.Time(benchmark, pad ? fields : Set.of()), pad ? flags : List.of());
                if (!answer.skipped().isEmpty()) {
                    throw new IOException("cannot pad " + String.join(", ", answer.skipped()));
                }
                (pad ? padded : plain).add(answer.scores());
            }
        }
        SortedMap<String, Penalty> penalties = new TreeMap<>();
        boolean throughput = benchmark.getMode() == Mode.Throughput;
        int[] affected = Penalty.affectedPairs(scores(padded, ""), scores(plain, ""), throughput);
        for (String member : padded.isEmpty() ? Set.<String>of() : padded.get(0).keySet()) {
            penalties.put(member, Penalty.of(scores(padded, member), scores(plain, member), affected, throughput));
        }
        return penalties;
    }

    private static Stream<String> paddingFlag(Conflict conflict) {
        return switch (conflict.kind()) {
            case FIELDS -> Stream.of("-XX:-RestrictContended");
            case NEIGHBOURS -> Stream.of("-XX:ObjectAlignmentInBytes=" + Math.min(256, 2 * conflict.lineBytes()));
            case JDK_FIELDS, ELEMENTS, OFF_HEAP, SAME_BYTES -> Stream.empty();
        };
    }

    private boolean hasTime(int done, long elapsedNs) {
        return done < FEWEST_PAIRS || elapsedNs + elapsedNs / done <= pairs * BUDGET_PER_PAIR_NS;
    }

    private static double[] scores(List<Map<String, Double>> forks, String member) {
        return forks.stream()
                .mapToDouble(fork -> fork.getOrDefault(member, Double.NaN))
                .toArray();
    }
}

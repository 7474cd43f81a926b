package dev.tare.core.internal.model;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.stats.Iterations;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Everything that was measured for one benchmark, with nothing taken off.
 *
 * @param secondary JMH's secondary results by label: group members, other profilers' figures, and Tare's own
 * @param warmup the scores of the warm-up iterations, which only a live run has
 */
public record Measurement(
        BenchmarkId id,
        Series primary,
        SortedMap<String, Series> secondary,
        Iterations warmup,
        Settings settings,
        @Nullable Origin origin) {

    public Measurement {
        secondary = Collections.unmodifiableSortedMap(new TreeMap<>(secondary));
        if (Scale.of(primary.unit(), id.threads()).isEmpty()) {
            throw new IllegalArgumentException("\"" + primary.unit() + "\" is not a unit of time or throughput");
        }
    }

    public Scale scale() {
        return Scale.of(primary.unit(), id.threads()).orElseThrow();
    }

    /** Whether this is a whole program, and not a JMH benchmark. */
    public boolean isProgram() {
        return secondary.containsKey(Labels.START);
    }

    /** The score of a secondary result, or NaN if there is none. */
    public double figure(String label) {
        Series series = secondary.get(label);
        return series == null ? Double.NaN : series.score();
    }

    /** The values of a secondary result, if it has one for every iteration. */
    public Optional<Iterations> perIteration(String label) {
        return Optional.ofNullable(secondary.get(label))
                .map(Series::iterations)
                .filter(values -> values.count() > 0 && values.alignsWith(primary.iterations()));
    }

    /** The names of the group's members, if this is a group that ran with the timer profiler. */
    public List<String> members() {
        String prefix = Labels.THREADS + ".";
        return secondary.keySet().stream()
                .filter(label -> label.startsWith(prefix))
                .map(label -> label.substring(prefix.length()))
                .filter(secondary::containsKey)
                .toList();
    }

    /** The series of one member, or the primary one for {@code ""}. */
    public Series series(String member) {
        return member.isEmpty() ? primary : requireNonNull(secondary.get(member));
    }

    /** The scale of one member, or of the whole benchmark for {@code ""}. */
    public Scale scale(String member) {
        return member.isEmpty() ? scale() : scale().withThreads((int) figure(Labels.of(Labels.THREADS, member)));
    }

    /** What the JVMs did during a mean measured iteration, if a profiler of Tare's saw it. */
    public Optional<JvmActivity> activity() {
        return Optional.of(new JvmActivity(
                        1e6 * figure(Labels.WALL),
                        1e6 * figure(Labels.COMPILING),
                        figure(Labels.FAULTS),
                        1e6 * figure(Labels.GROWTH),
                        1e6 * figure(Labels.KERNEL)))
                .filter(activity -> activity.wallNs() > 0);
    }
}

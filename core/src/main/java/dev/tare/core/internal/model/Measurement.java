package dev.tare.core.internal.model;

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
 * @param secondary JMH's secondary results by label, kept only so that files can store them whole
 * @param figures the same, decoded
 * @param warmup the scores of the warm-up iterations, which only a live run has
 */
public record Measurement(
        BenchmarkId id,
        Series primary,
        SortedMap<String, Series> secondary,
        ProfilerFigures figures,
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
        return figures.start() != null;
    }

    /** What a count of work depends on besides the code; empty if there is none. */
    public String countedWith() {
        return figures.work() == null
                ? ""
                : "weights " + figures.work().weights()
                        + (settings.jvm().jdkVersion() == null
                                ? ""
                                : " on JDK " + settings.jvm().jdkVersion());
    }

    /** The values of a series, if it has one for every iteration. */
    public Optional<Iterations> perIteration(Series series) {
        return Optional.of(series.iterations())
                .filter(values -> values.count() > 0 && values.alignsWith(primary.iterations()));
    }

    /** The names of the group's members, if this is a group that ran with the timer profiler. */
    public List<String> members() {
        return figures.timers().keySet().stream()
                .filter(member -> !member.isEmpty())
                .toList();
    }

    /** The series of one member, or the primary one for {@code ""}. */
    public Series series(String member) {
        return member.isEmpty() ? primary : figures.timer(member).raw();
    }

    /** The scale of one member, or of the whole benchmark for {@code ""}. */
    public Scale scale(String member) {
        return member.isEmpty()
                ? scale()
                : scale().withThreads(figures.timer(member).threads());
    }
}

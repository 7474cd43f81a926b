package dev.tare.jmh.internal.exchange.task;

import dev.tare.jmh.internal.exchange.MethodWork;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a probe saw of a benchmark's data, of where its work lies, and of its later iterations.
 *
 * @param fields what the fields of its states held before the first call, by the internal name of the class, a dot and
 *     the field
 * @param runaway the fields whose floating-point numbers the calls have ruined
 * @param methods the work of its last counted call
 * @param iterations the first calls of each of several iterations; none unless it has a fixture for each iteration
 * @param stopsWaiting whether its first call waits for another thread's work, and later calls return before theirs is
 *     done
 */
public record DataReport(
        Map<String, Value> fields,
        Map<String, String> runaway,
        List<MethodWork> methods,
        List<Iteration> iterations,
        boolean stopsWaiting)
        implements Serializable {
    /**
     * The value of a field.
     *
     * @param hash of all that it holds; null if it is too large to read, or shows nothing
     * @param parts how many numbers and texts that is
     */
    public record Value(String type, @Nullable Integer hash, int parts) implements Serializable {}

    /** The blocks of some calls, and what the states held before them; -1 if that is too much to walk. */
    public record Iteration(int calls, long blocks, long retainedBytes) implements Serializable {}

    public DataReport with(List<Iteration> later, boolean impatient) {
        return new DataReport(fields, runaway, methods, later, impatient);
    }
}

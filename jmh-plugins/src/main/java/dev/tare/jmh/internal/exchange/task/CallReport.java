package dev.tare.jmh.internal.exchange.task;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that a probe saw of one benchmark at one setting of its params.
 *
 * @param inputs the arrays and collections in the fields of its states, by the internal name of the class, a dot and
 *     the field
 * @param variedWork the blocks of one more call, after its uniform primitive arrays were given varied content; 0 if
 *     there was none
 * @param draws if its set-up draws unseeded values, the work of the first calls after each of several set-ups
 * @param delegates whether threads of its own were alive beside the calls, so that counted work may be waiting
 * @param drewInStaticInitialiser whether it drew some that only a new JVM draws again
 */
public record CallReport(
        CallCounts counts,
        @Nullable Deferred deferred,
        long pendingFutures,
        @Nullable Printed printed,
        Map<String, Input> inputs,
        long variedWork,
        List<List<Long>> draws,
        boolean delegates,
        boolean drewInStaticInitialiser,
        List<StrayThread> threads,
        DataReport data)
        implements Serializable {

    /** A lazy result, the blocks that making it ran, and those that reading it did. */
    public record Deferred(String kind, long callBlocks, long readBlocks) implements Serializable {}

    /** What the calls after the first wrote to the console, and the stack of one write. */
    public record Printed(long calls, long lastCall, long bytes, List<StackTraceElement> stack)
            implements Serializable {}

    /** An array or a collection.
     *
     * @param common what every element was, before the calls and after them; null if they differ
     */
    public record Input(
            int size, boolean primitive, @Nullable String common) implements Serializable {}

    /** A thread that outlived the trial, and the share of a processor that it went on using. */
    public record StrayThread(String name, boolean daemon, double busy) implements Serializable {}

    public CallReport withDraws(List<List<Long>> all) {
        return new CallReport(
                counts,
                deferred,
                pendingFutures,
                printed,
                inputs,
                variedWork,
                all,
                delegates,
                drewInStaticInitialiser,
                threads,
                data);
    }

    public CallReport with(DataReport other) {
        return new CallReport(
                counts,
                deferred,
                pendingFutures,
                printed,
                inputs,
                variedWork,
                draws,
                delegates,
                drewInStaticInitialiser,
                threads,
                other);
    }
}

package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.task.CallReport;
import dev.tare.jmh.internal.probe.work.WorkCounter;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/**
 * The first trial of a benchmark, which loads and links its classes. If a call gives a stream or an iterator, two more
 * calls follow, and their results are read: once to link that code too, and once to count it.
 */
final class LazyResults implements CallListener {
    private static final int CALLS = 3;

    /**
     * Walking one of the JDK's collections takes fewer blocks than this for an element, and is no work that was put
     * off.
     */
    private static final int PLAIN_WALK = 12;

    private static final long MOST_BLOCKS = 1_000_000;

    private @Nullable Object lazy;
    private @Nullable Object before;
    private CallReport.@Nullable Deferred deferred;
    private int calls;
    private long elements;

    CallReport.@Nullable Deferred deferred() {
        return deferred;
    }

    @Override
    public boolean isOver() {
        return calls >= CALLS || (calls > 0 && before == null);
    }

    @Override
    public void enter() {
        lazy = null;
        if (calls > 0) {
            WorkCounter.start(Long.MAX_VALUE);
        }
    }

    @Override
    public void output(@Nullable Object value) {
        if (value instanceof BaseStream || value instanceof Iterator || value instanceof Spliterator) {
            lazy = value;
        }
    }

    /** A result that two calls share is a cursor of the state's, which each call moves on. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public void leave() {
        long callBlocks = WorkCounter.stop();
        Object result = lazy;
        if (++calls > 1 && result != null && result != before) {
            long readBlocks = read(result);
            boolean plain = !(result instanceof BaseStream)
                    && result.getClass().getClassLoader() == null
                    && readBlocks <= PLAIN_WALK * (elements + 1);
            deferred = plain || calls < CALLS
                    ? null
                    : new CallReport.Deferred(
                            result instanceof BaseStream ? "stream" : "iterator", callBlocks, readBlocks);
        }
        before = result;
    }

    private long read(Object result) {
        elements = 0;
        Consumer<Object> count = element -> {
            if (++elements > MOST_BLOCKS) {
                throw WorkCounter.STOP;
            }
        };
        WorkCounter.start(MOST_BLOCKS);
        try {
            if (result instanceof Iterator<?> iterator) {
                iterator.forEachRemaining(count);
            } else {
                (result instanceof BaseStream<?, ?> stream
                                ? stream.sequential().spliterator()
                                : (Spliterator<?>) result)
                        .forEachRemaining(count);
            }
        } catch (StackOverflowError e) {
            // It is endless, or long enough.
        } catch (RuntimeException e) {
            // The call has used it up, or it cannot be read.
            WorkCounter.blocks = 0;
        }
        return WorkCounter.stop();
    }
}

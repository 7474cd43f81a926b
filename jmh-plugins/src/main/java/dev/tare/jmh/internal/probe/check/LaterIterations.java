package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.task.DataReport;
import dev.tare.jmh.internal.probe.work.WorkCounter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Counts the first calls of several iterations, to see what the fixtures between them leave behind. */
final class LaterIterations implements CallListener {
    static final int ITERATIONS = 5;
    private static final int MOST_CALLS = 4;

    private final RetainedSize retained;
    private final Set<Object> states = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<DataReport.Iteration> iterations = new ArrayList<>();
    private final int calls;
    private int made;
    private long blocks;
    private long bytes;

    /** Takes how many calls the benchmark has had time for in one iteration. */
    LaterIterations(RetainedSize retained, long callsBefore) {
        this.retained = retained;
        this.calls = (int) Math.max(1, Math.min(MOST_CALLS, callsBefore / ITERATIONS));
    }

    static boolean haveFixtures(Collection<Object> states) {
        return states.stream()
                .flatMap(state -> Stream.of(state.getClass().getMethods()))
                .anyMatch(method -> Stream.of(method.getAnnotationsByType(Setup.class))
                                .anyMatch(each -> each.value() == Level.Iteration)
                        || Stream.of(method.getAnnotationsByType(TearDown.class))
                                .anyMatch(each -> each.value() == Level.Iteration));
    }

    List<DataReport.Iteration> iterations() {
        return List.copyOf(iterations);
    }

    @Override
    public void state(Object state) {
        states.add(state);
    }

    @Override
    public boolean isOver() {
        if (made < calls) {
            return false;
        }
        iterations.add(new DataReport.Iteration(made, blocks, bytes));
        made = 0;
        blocks = 0;
        return true;
    }

    @Override
    public void enter() {
        bytes = made == 0 ? retained.of(states).bytes() : bytes;
        WorkCounter.start(Long.MAX_VALUE);
    }

    @Override
    public void output(@Nullable Object value) {}

    @Override
    public void leave() {
        blocks += WorkCounter.stop();
        made++;
    }
}

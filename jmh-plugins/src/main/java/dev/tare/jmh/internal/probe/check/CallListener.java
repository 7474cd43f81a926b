package dev.tare.jmh.internal.probe.check;

import org.jspecify.annotations.Nullable;

/** Follows the calls of one trial, on JMH's worker threads. */
interface CallListener {
    default void state(Object state) {}

    /** Asked before the fixtures of each call. */
    boolean isOver();

    /** Comes before each per-invocation fixture. */
    default void fixture() {}

    void enter();

    /** A value that the call has returned or given to a {@code Blackhole}. */
    void output(@Nullable Object value);

    void leave();
}

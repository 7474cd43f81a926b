package dev.tare.jmh.internal.probe.check;

import org.jspecify.annotations.Nullable;

/** Follows the calls of one trial, on JMH's one worker thread. */
interface CallListener {
    default void state(Object state) {}

    /** Asked before the fixtures of each call. */
    boolean isOver();

    void enter();

    /** A value that the call has returned or given to a {@code Blackhole}. */
    void output(@Nullable Object value);

    void leave();
}

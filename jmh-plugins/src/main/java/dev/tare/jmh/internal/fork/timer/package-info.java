/**
 * The bookkeeping behind {@link dev.tare.jmh.Timer}. Each thread hands its reading to the profiler after an iteration.
 */
@NullMarked
package dev.tare.jmh.internal.fork.timer;

import org.jspecify.annotations.NullMarked;

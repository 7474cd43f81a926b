/**
 * The sharing profiler's side runs: JVMs of their own that run the benchmark again, to watch it or to time it padded.
 */
@NullMarked
package dev.tare.jmh.internal.sharing;

import org.jspecify.annotations.NullMarked;

/** Starts the programs that a profiler needs, and keeps their temporary files. */
@NullMarked
package dev.tare.jmh.internal.process;

import org.jspecify.annotations.NullMarked;

/** Counts a benchmark's instructions in a side run under Callgrind. */
@NullMarked
package dev.tare.jmh.internal.counting;

import org.jspecify.annotations.NullMarked;

/** Counts a benchmark's instructions under Callgrind. */
@NullMarked
package dev.tare.jmh.internal.probe.counting;

import org.jspecify.annotations.NullMarked;

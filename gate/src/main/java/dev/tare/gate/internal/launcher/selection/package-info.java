/**
 * Finds the benchmarks that a change can reach, from the bytecode of two builds and from what a probe sees them run.
 */
@NullMarked
package dev.tare.gate.internal.launcher.selection;

import org.jspecify.annotations.NullMarked;

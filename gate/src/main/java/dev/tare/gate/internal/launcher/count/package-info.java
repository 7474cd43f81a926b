/** Counts the work of both sides of a comparison in probes, and compares the counts. */
@NullMarked
package dev.tare.gate.internal.launcher.count;

import org.jspecify.annotations.NullMarked;

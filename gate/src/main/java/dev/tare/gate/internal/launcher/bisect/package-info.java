/** Finds the commit that changed a benchmark, by comparing pairs of commits. */
@NullMarked
package dev.tare.gate.internal.launcher.bisect;

import org.jspecify.annotations.NullMarked;

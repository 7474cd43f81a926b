/**
 * Decides which benchmark gets the next pair of forks, and estimates a ratio from the pairs so far. It starts no
 * process, so tests run it on simulated suites.
 */
@NullMarked
package dev.tare.gate.internal.launcher.schedule;

import org.jspecify.annotations.NullMarked;

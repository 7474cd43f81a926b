/** Runs in the forks of a pair, between iterations, and makes them take turns. */
@NullMarked
package dev.tare.gate.internal.fork;

import org.jspecify.annotations.NullMarked;

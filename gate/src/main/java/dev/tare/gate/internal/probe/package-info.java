/** Runs in the probe that samples stacks for {@code --explain}. */
@NullMarked
package dev.tare.gate.internal.probe;

import org.jspecify.annotations.NullMarked;

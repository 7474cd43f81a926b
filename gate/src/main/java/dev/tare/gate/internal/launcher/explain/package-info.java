/** Finds the methods that hold a cost, or a change in it, in sampled stacks. */
@NullMarked
package dev.tare.gate.internal.launcher.explain;

import org.jspecify.annotations.NullMarked;

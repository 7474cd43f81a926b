/** Finds the methods that hold a cost, or a change in it, in sampled stacks. */
@NullMarked
package dev.tare.core.internal.profile;

import org.jspecify.annotations.NullMarked;

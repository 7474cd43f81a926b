/** Finds the cache lines that threads fight over, given who touched which bytes, and carries the outcome in results. */
@NullMarked
package dev.tare.core.internal.sharing;

import org.jspecify.annotations.NullMarked;

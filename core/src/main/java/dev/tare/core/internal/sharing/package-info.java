/** Finds the cache lines that threads contend for, given which thread accessed which bytes. */
@NullMarked
package dev.tare.core.internal.sharing;

import org.jspecify.annotations.NullMarked;

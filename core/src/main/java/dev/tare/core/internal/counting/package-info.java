/** Callgrind's counts: reading them, and subtracting what JMH's loop adds to them. */
@NullMarked
package dev.tare.core.internal.counting;

import org.jspecify.annotations.NullMarked;

/** Callgrind's counts: reading them, taking the harness's share off, and the rows in which they are stored. */
@NullMarked
package dev.tare.core.internal.counting;

import org.jspecify.annotations.NullMarked;

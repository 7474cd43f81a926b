/** Callgrind's counts: reading them, and taking the harness's share off. */
@NullMarked
package dev.tare.core.internal.counting;

import org.jspecify.annotations.NullMarked;

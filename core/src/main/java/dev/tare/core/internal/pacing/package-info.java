/** Decides how long forks run, and how many, from what the earlier ones showed. It starts none itself. */
@NullMarked
package dev.tare.core.internal.pacing;

import org.jspecify.annotations.NullMarked;

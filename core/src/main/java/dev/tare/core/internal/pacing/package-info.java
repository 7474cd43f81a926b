/** Decides how long forks warm up and are measured, from what they report. It starts none itself. */
@NullMarked
package dev.tare.core.internal.pacing;

import org.jspecify.annotations.NullMarked;

/** Decides how long forks warm up and are measured, from what they report. It starts none itself. */
@NullMarked
package dev.tare.gate.internal.pacing;

import org.jspecify.annotations.NullMarked;

/** Calibrates the clock around an iteration, and works out its corrected score and metrics. */
@NullMarked
package dev.tare.jmh.internal.fork.score;

import org.jspecify.annotations.NullMarked;

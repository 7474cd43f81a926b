/** Measures what reading the clock costs. This code runs inside the forks that give the score, so it sticks to
 * primitives and its own loops: a stream or a library sort here would pollute the profile of a benchmark that uses one.
 */
@NullMarked
package dev.tare.core.internal.calibration;

import org.jspecify.annotations.NullMarked;

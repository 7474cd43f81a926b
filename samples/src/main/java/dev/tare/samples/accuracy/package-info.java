/**
 * The accuracy suite: benchmarks whose true cost is known from a plain twin, and the program that runs them through
 * the command line and holds the results against the project's targets.
 */
@NullMarked
package dev.tare.samples.accuracy;

import org.jspecify.annotations.NullMarked;

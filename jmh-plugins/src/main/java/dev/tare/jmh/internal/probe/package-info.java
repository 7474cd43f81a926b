/**
 * Runs in a <em>probe</em>: a JVM of its own in which a benchmark is instrumented or slowed, and which gives no score.
 */
@NullMarked
package dev.tare.jmh.internal.probe;

import org.jspecify.annotations.NullMarked;

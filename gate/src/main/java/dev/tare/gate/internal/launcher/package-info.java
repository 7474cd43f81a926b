/** Runs in Tare's own JVM. It finds the user's benchmarks and loads their JMH, and touches no JMH class itself. */
@NullMarked
package dev.tare.gate.internal.launcher;

import org.jspecify.annotations.NullMarked;

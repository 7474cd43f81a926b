/** Side runs: JVMs of their own in which a benchmark is instrumented or slowed, after the forks that give its score. */
@NullMarked
package dev.tare.jmh.internal.side;

import org.jspecify.annotations.NullMarked;

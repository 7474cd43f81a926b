/** Talks to the CodSpeed runner, from the JVM that starts the forks and from the forks. */
@NullMarked
package dev.tare.jmh.internal.codspeed;

import org.jspecify.annotations.NullMarked;

/** Runs in the forks that give a score, between iterations. It uses no library whose JIT profile it could pollute. */
@NullMarked
package dev.tare.jmh.internal.fork;

import org.jspecify.annotations.NullMarked;

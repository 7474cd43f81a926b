/** Benchmarks whole programs. */
@NullMarked
package dev.tare.jmh.internal.exec;

import org.jspecify.annotations.NullMarked;

/** Benchmarks whole programs. */
@NullMarked
package dev.tare.jmh.internal.launcher.exec;

import org.jspecify.annotations.NullMarked;

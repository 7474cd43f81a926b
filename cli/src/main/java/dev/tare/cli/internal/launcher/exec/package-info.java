/** Benchmarks whole programs. */
@NullMarked
package dev.tare.cli.internal.launcher.exec;

import org.jspecify.annotations.NullMarked;

/**
 * Finds mistakes in benchmarks, from their bytecode and from the work that a probe counts in their calls. Each rule is
 * one class, listed in {@link BenchmarkChecker}. Where the author's intent cannot be known, a rule says nothing.
 */
@NullMarked
package dev.tare.cli.internal.host.check;

import org.jspecify.annotations.NullMarked;

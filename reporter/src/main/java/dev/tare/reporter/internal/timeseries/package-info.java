/** Checks a value against the values before it. The tests and their formulas are those of Bencher. */
@NullMarked
package dev.tare.reporter.internal.timeseries;

import org.jspecify.annotations.NullMarked;

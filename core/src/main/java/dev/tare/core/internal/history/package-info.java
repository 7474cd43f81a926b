/** Checks a value against the values before it. The tests and their formulas are those of Bencher. */
@NullMarked
package dev.tare.core.internal.history;

import org.jspecify.annotations.NullMarked;

/**
 * The bookkeeping behind {@link dev.tare.jmh.Timer}. Each thread keeps a ledger during an iteration and then hands its
 * account to the profiler.
 */
@NullMarked
package dev.tare.jmh.internal.timing;

import org.jspecify.annotations.NullMarked;

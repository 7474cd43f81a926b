/** What a profiler's parts in the fork and in the host share: its options and its secondary results. */
@NullMarked
package dev.tare.jmh.internal.exchange.profiler;

import org.jspecify.annotations.NullMarked;

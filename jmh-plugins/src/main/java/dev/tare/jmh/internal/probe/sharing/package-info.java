/** Samples which thread accesses which bytes, or times a benchmark with fields padded. */
@NullMarked
package dev.tare.jmh.internal.probe.sharing;

import org.jspecify.annotations.NullMarked;

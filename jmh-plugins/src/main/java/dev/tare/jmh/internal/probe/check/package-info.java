/** Calls benchmarks with every basic block counted, the JDK's included. It takes no timings. */
@NullMarked
package dev.tare.jmh.internal.probe.check;

import org.jspecify.annotations.NullMarked;

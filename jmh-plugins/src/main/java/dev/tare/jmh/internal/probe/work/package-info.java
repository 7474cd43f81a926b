/** The one way in which probes count: a counter for each basic block of each method, on each thread. */
@NullMarked
package dev.tare.jmh.internal.probe.work;

import org.jspecify.annotations.NullMarked;

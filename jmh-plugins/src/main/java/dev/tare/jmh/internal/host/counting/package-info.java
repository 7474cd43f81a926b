/** Starts the probes that count instructions under Callgrind, and reads their counts. */
@NullMarked
package dev.tare.jmh.internal.host.counting;

import org.jspecify.annotations.NullMarked;

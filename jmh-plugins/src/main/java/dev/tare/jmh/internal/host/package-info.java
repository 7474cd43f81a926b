/** The halves of the profilers that run beside JMH's runner. They start the probes, and talk to CodSpeed. */
@NullMarked
package dev.tare.jmh.internal.host;

import org.jspecify.annotations.NullMarked;

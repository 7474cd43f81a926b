/** Records latencies and describes their distribution. It needs no JMH, and recording allocates nothing. */
@NullMarked
package dev.tare.core.latency;

import org.jspecify.annotations.NullMarked;

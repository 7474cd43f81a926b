/** What the host asks of a probe, and what the probe answers. Both travel as serialised files. */
@NullMarked
package dev.tare.jmh.internal.exchange.task;

import org.jspecify.annotations.NullMarked;

/** The Java agent through which probes rewrite classes. */
@NullMarked
package dev.tare.jmh.internal.probe.agent;

import org.jspecify.annotations.NullMarked;

/**
 * What passes between the host, the forks and the probes. Nothing here touches a JMH class, so class loaders with
 * different versions of JMH can share it.
 */
@NullMarked
package dev.tare.jmh.internal.exchange;

import org.jspecify.annotations.NullMarked;

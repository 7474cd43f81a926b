/**
 * What passes between the launcher, the host and the forks of a comparison. Nothing here touches a JMH class, so class
 * loaders with different versions of JMH share it.
 */
@NullMarked
package dev.tare.gate.internal.exchange;

import org.jspecify.annotations.NullMarked;

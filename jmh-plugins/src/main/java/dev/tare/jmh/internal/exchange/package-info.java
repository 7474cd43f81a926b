/**
 * What passes between the launcher, the host and the forks. Nothing here touches a JMH class, so class loaders share
 * it.
 */
@NullMarked
package dev.tare.jmh.internal.exchange;

import org.jspecify.annotations.NullMarked;

/** Brings up JMH on the user's class path. Nothing here touches a JMH class, so it can run before one is chosen. */
@NullMarked
package dev.tare.jmh.internal.launch;

import org.jspecify.annotations.NullMarked;

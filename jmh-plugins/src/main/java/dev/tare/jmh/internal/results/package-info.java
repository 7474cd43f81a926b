/** Turns JMH's objects into Tare's model. */
@NullMarked
package dev.tare.jmh.internal.results;

import org.jspecify.annotations.NullMarked;

/** Clocks that know what they cost. They need no JMH, and reading one allocates nothing. */
@NullMarked
package dev.tare.core.clock;

import org.jspecify.annotations.NullMarked;

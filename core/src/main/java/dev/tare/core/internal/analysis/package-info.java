/** The step from a measurement to a result: correction first, then findings. */
@NullMarked
package dev.tare.core.internal.analysis;

import org.jspecify.annotations.NullMarked;

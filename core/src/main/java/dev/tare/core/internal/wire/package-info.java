/**
 * The wire format of the secondary results named {@code tare.*}, which are all that reaches a file that stock JMH
 * writes. {@link FigureEncoder} writes it and {@link FigureDecoder} reads it. No other package knows a label.
 */
@NullMarked
package dev.tare.core.internal.wire;

import org.jspecify.annotations.NullMarked;

/**
 * The immutable result model, in which live runs and files meet. A {@link Measurement} holds what was measured, and
 * a {@link Result} adds what follows from it. An unknown number is NaN.
 */
@NullMarked
package dev.tare.core.internal.model;

import org.jspecify.annotations.NullMarked;

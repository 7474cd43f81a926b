/** Profilers that run in the forks which Tare plans itself, under {@code ab} and {@code --precision}. */
@NullMarked
package dev.tare.jmh.internal.pace;

import org.jspecify.annotations.NullMarked;

/** Runs two builds as pairs of forks that take turns. */
@NullMarked
package dev.tare.gate.internal.launcher.paired;

import org.jspecify.annotations.NullMarked;

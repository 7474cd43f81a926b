/** The stages of a comparison, from planning it to checking the results. They know nothing of command-line options. */
@NullMarked
package dev.tare.gate.internal.launcher.stages;

import org.jspecify.annotations.NullMarked;

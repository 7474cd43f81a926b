/** Runs a suite with the user's JMH, by its own settings or until it is precise enough. */
@NullMarked
package dev.tare.cli.internal.host;

import org.jspecify.annotations.NullMarked;

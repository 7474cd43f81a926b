/** The groups of options that commands share, and the reading of their values. */
@NullMarked
package dev.tare.cli.internal.launcher.options;

import org.jspecify.annotations.NullMarked;

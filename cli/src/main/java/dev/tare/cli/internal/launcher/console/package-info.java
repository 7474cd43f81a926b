/** The terminal, the standard streams and the exit codes. */
@NullMarked
package dev.tare.cli.internal.launcher.console;

import org.jspecify.annotations.NullMarked;

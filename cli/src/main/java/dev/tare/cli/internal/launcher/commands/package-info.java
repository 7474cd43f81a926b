/** The commands. A command is one class and one line in {@link TareCommand}. */
@NullMarked
package dev.tare.cli.internal.launcher.commands;

import org.jspecify.annotations.NullMarked;

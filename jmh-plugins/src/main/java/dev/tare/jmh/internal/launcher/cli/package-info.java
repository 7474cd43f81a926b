/** The commands. A command is one class and one line in {@link TareCommand}. */
@NullMarked
package dev.tare.jmh.internal.launcher.cli;

import org.jspecify.annotations.NullMarked;

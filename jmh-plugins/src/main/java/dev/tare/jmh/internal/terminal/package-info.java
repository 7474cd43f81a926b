/** Standard output and standard error: whether they are terminals, and a status line that stays below the log. */
@NullMarked
package dev.tare.jmh.internal.terminal;

import org.jspecify.annotations.NullMarked;

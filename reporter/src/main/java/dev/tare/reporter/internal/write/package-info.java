/** Writes every format for files and other tools. {@link Format} lists them, and none depends on the locale. */
@NullMarked
package dev.tare.reporter.internal.write;

import org.jspecify.annotations.NullMarked;

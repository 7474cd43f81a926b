/** Writes a report in each format. A format is one class and one line in {@link Format}. None depends on the locale. */
@NullMarked
package dev.tare.reporter.internal.write;

import org.jspecify.annotations.NullMarked;

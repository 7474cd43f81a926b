/** The list of the output formats. */
@NullMarked
package dev.tare.reporter.internal.format;

import org.jspecify.annotations.NullMarked;

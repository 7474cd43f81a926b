/** The report for a terminal: ASCII apart from users' own text, and fitted to its width. */
@NullMarked
package dev.tare.reporter.internal.text;

import org.jspecify.annotations.NullMarked;

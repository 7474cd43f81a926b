/** The report for a terminal: ASCII apart from users' own text, and at most 100 columns wide. */
@NullMarked
package dev.tare.reporter.internal.text;

import org.jspecify.annotations.NullMarked;

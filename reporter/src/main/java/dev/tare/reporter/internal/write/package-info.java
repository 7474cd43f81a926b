/** Writes Tare's and JMH's JSON, and CSV. None depends on the locale. */
@NullMarked
package dev.tare.reporter.internal.write;

import org.jspecify.annotations.NullMarked;

/** A folder of stored reports, and the checking of a new report against them. */
@NullMarked
package dev.tare.reporter.internal.history;

import org.jspecify.annotations.NullMarked;

/**
 * Formats for other tools. Each gives every result a name of its own, a fixed unit, and no number that is not finite.
 */
@NullMarked
package dev.tare.reporter.internal.export;

import org.jspecify.annotations.NullMarked;

/**
 * Measures short calls again with anchored windows, in which the work cannot begin until the opening clock read has
 * ended.
 */
@NullMarked
package dev.tare.jmh.internal.host.anchor;

import org.jspecify.annotations.NullMarked;

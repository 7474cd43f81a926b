/**
 * What is wrong with a benchmark. Each check is one class, listed in {@link Checks}. A check asks for an effect that
 * is both large and clear of the noise, since a sound benchmark must get no finding.
 */
@NullMarked
package dev.tare.core.internal.findings;

import org.jspecify.annotations.NullMarked;

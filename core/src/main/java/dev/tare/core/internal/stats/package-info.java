/**
 * Statistics that know nothing of benchmarks beyond this: values come in forks, and the fork is the unit of
 * replication. An unknown value is NaN.
 */
@NullMarked
package dev.tare.core.internal.stats;

import org.jspecify.annotations.NullMarked;

/** Whether two sets of results differ. Costs are compared in logarithms, with the fork as the unit. */
@NullMarked
package dev.tare.reporter.internal.compare;

import org.jspecify.annotations.NullMarked;

/** CodSpeed's walltime results, and the URIs by which it knows benchmarks. */
@NullMarked
package dev.tare.reporter.internal.codspeed;

import org.jspecify.annotations.NullMarked;

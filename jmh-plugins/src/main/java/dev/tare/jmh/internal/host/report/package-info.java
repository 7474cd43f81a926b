/** The report of a run of stock JMH, which TareProfiler builds benchmark by benchmark. */
@NullMarked
package dev.tare.jmh.internal.host.report;

import org.jspecify.annotations.NullMarked;

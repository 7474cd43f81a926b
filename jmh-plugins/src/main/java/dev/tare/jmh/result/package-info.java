/** The results of a run, for programs and tests. */
@NullMarked
package dev.tare.jmh.result;

import org.jspecify.annotations.NullMarked;

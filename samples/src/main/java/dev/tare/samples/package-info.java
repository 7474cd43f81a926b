/** Numbered benchmarks, each with one trap and its remedy. Read them in order; each says how to run it. */
@NullMarked
package dev.tare.samples;

import org.jspecify.annotations.NullMarked;

/**
 * The JMH profilers. Give one to {@code -prof} by its class name; its figures appear as secondary results named
 * {@code tare.*}. They run inside the scoring forks, between iterations, and never while the benchmark does.
 */
@NullMarked
package dev.tare.jmh.profile;

import org.jspecify.annotations.NullMarked;

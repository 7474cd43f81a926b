/** Makes benchmarks that JMH can run out of a source file, plain classes or a project. */
@NullMarked
package dev.tare.gate.internal.launcher.project;

import org.jspecify.annotations.NullMarked;

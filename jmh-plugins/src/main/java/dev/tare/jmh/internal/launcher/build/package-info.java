/** Makes a class path with a JMH harness out of a source file, plain classes, a project or a git commit. */
@NullMarked
package dev.tare.jmh.internal.launcher.build;

import org.jspecify.annotations.NullMarked;

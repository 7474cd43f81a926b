/** Has Maven, Gradle or sbt compile a project and say how it would run it. No build file is edited. */
@NullMarked
package dev.tare.gate.internal.launcher.tools;

import org.jspecify.annotations.NullMarked;

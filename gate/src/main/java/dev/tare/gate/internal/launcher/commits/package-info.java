/** Builds commits of the user's repository, away from the working tree. */
@NullMarked
package dev.tare.gate.internal.launcher.commits;

import org.jspecify.annotations.NullMarked;

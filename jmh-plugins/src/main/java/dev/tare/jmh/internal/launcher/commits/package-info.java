/** Builds commits of the user's repository, away from the working tree. */
@NullMarked
package dev.tare.jmh.internal.launcher.commits;

import org.jspecify.annotations.NullMarked;

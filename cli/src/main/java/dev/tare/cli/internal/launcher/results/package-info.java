/** The result files that commands read, and the copies of runs that they keep. */
@NullMarked
package dev.tare.cli.internal.launcher.results;

import org.jspecify.annotations.NullMarked;

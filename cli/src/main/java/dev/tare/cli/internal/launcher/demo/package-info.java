/** What only {@code tare demo} and the accuracy suite need. */
@NullMarked
package dev.tare.cli.internal.launcher.demo;

import org.jspecify.annotations.NullMarked;

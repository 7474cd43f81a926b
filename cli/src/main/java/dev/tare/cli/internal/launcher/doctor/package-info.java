/** Examines the machine: what its clocks cost, how it is set up, and how steadily it runs. */
@NullMarked
package dev.tare.cli.internal.launcher.doctor;

import org.jspecify.annotations.NullMarked;

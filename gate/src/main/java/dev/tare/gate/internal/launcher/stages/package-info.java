/** The work behind the commands. Each stage takes values and gives values, and knows nothing of options. */
@NullMarked
package dev.tare.gate.internal.launcher.stages;

import org.jspecify.annotations.NullMarked;

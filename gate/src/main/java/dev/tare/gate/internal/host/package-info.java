/**
 * Drives JMH's runner and records what it reports. These classes are linked against the user's JMH, so they use only
 * what versions 1.33 to 1.37 have in common.
 */
@NullMarked
package dev.tare.gate.internal.host;

import org.jspecify.annotations.NullMarked;

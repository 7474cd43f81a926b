/** Reads the user's compiled code without running it: its classes, its calls, and which values flow where. */
@NullMarked
package dev.tare.jmh.internal.bytecode;

import org.jspecify.annotations.NullMarked;

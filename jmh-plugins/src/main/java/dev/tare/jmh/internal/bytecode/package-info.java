/** Reads the user's compiled code without running it: which values flow where, and what a call can change. */
@NullMarked
package dev.tare.jmh.internal.bytecode;

import org.jspecify.annotations.NullMarked;

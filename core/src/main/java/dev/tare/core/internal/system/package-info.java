/** Facts about the machine, from Linux's files where those exist, and Tare's own version and native library. */
@NullMarked
package dev.tare.core.internal.system;

import org.jspecify.annotations.NullMarked;

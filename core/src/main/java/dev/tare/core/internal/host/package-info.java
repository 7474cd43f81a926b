/** Facts about the machine. They come from Linux's files where those exist, and are unknown elsewhere. */
@NullMarked
package dev.tare.core.internal.host;

import org.jspecify.annotations.NullMarked;

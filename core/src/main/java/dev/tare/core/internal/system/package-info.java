/** The operating system: facts about the machine, from Linux's files where those exist, and processes and folders. */
@NullMarked
package dev.tare.core.internal.system;

import org.jspecify.annotations.NullMarked;

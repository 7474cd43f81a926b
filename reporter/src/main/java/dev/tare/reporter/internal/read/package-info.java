/** Reads result files into the model. A file is recognised by its content, and a fault is reported with its place. */
@NullMarked
package dev.tare.reporter.internal.read;

import org.jspecify.annotations.NullMarked;

/** Users' files: writing them safely, and saying plainly what is wrong with them. */
@NullMarked
package dev.tare.reporter.internal.files;

import org.jspecify.annotations.NullMarked;

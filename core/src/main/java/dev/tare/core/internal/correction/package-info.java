/** Takes clock windows off scores. The profilers and the reports both come here, so there is one correction. */
@NullMarked
package dev.tare.core.internal.correction;

import org.jspecify.annotations.NullMarked;

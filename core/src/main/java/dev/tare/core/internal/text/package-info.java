/** Numbers and units as people read them, the same in every locale. */
@NullMarked
package dev.tare.core.internal.text;

import org.jspecify.annotations.NullMarked;

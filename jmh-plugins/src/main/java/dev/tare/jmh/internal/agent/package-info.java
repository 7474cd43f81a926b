/**
 * The Java agent of the side runs. It samples who touches which bytes, or pads fields. No scoring fork ever loads it.
 */
@NullMarked
package dev.tare.jmh.internal.agent;

import org.jspecify.annotations.NullMarked;

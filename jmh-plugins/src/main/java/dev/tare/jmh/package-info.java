/** Tare for JMH users: the timer and its inputs. The profilers are in {@link dev.tare.jmh.profile}. */
@NullMarked
package dev.tare.jmh;

import org.jspecify.annotations.NullMarked;

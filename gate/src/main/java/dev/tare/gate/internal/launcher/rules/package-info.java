/** What a project has said about its own benchmarks, in tare.toml and in the trailers of its commits. */
@NullMarked
package dev.tare.gate.internal.launcher.rules;

import org.jspecify.annotations.NullMarked;

package dev.tare.jmh.internal.launcher.paired;

import dev.tare.jmh.internal.exchange.Harness;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the two things that are compared.
 *
 * @param name {@code base} or {@code new}
 * @param jvm in place of the usual one
 * @param jvmArgs after the usual ones
 */
public record PairedSide(
        String name, Harness harness, @Nullable String jvm, List<String> jvmArgs) {}

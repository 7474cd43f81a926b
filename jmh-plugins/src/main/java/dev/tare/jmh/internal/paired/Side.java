package dev.tare.jmh.internal.paired;

import dev.tare.jmh.internal.launch.Harness;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the two things that are compared.
 *
 * @param name {@code base} or {@code new}
 * @param jvm in place of the usual one
 * @param jvmArgs after the usual ones
 */
public record Side(String name, Harness harness, @Nullable String jvm, List<String> jvmArgs) {}

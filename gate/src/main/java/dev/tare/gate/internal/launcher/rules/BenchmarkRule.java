package dev.tare.gate.internal.launcher.rules;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One {@code [[benchmark]]} of {@code tare.toml}. A setting that it does not have is null.
 *
 * @param place where it stands, for messages
 * @param params values to use in place of the benchmark's own
 */
public record BenchmarkRule(
        String place,
        Pattern match,
        @Nullable Double threshold,
        @Nullable Boolean advisory,
        @Nullable Boolean skip,
        Map<String, List<String>> params) {
    /** As in JMH, the pattern may match any part of the name. */
    boolean matches(String benchmark) {
        return match.matcher(benchmark).find();
    }
}

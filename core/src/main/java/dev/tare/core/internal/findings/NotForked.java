package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The benchmark ran in the JVM that launched it. */
final class NotForked implements Check {
    @Override
    public List<Finding> examine(Result result) {
        if (!Objects.equals(result.measurement().settings().forks(), 0)) {
            return List.of();
        }
        return List.of(Finding.of(
                "not-forked",
                "It ran with 0 forks, in a JVM that other code had already shaped and without JMH's compiler hints.",
                "Keep -f 0 for debugging, and measure with -f 3 or more.",
                Map.of("forks", 0.0)));
    }
}

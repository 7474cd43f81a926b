package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import java.util.List;
import java.util.Optional;

/** A check that looks at a benchmark's method, or at each member of its group. */
interface PerMethodCheck extends Check {
    Optional<Finding> examine(CheckedMethod subject);

    @Override
    default List<Finding> examine(Result result) {
        return CheckedMethod.in(result)
                .flatMap(subject -> examine(subject).stream())
                .toList();
    }
}

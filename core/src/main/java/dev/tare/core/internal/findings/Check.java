package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import java.util.List;

/** Looks for one kind of trouble in a result that has its scores but no findings yet. */
@FunctionalInterface
interface Check {
    List<Finding> examine(Result result);
}

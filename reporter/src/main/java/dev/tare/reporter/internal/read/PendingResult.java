package dev.tare.reporter.internal.read;

import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;

/** A result in a file, which waits to be told the confidence of its intervals. */
@FunctionalInterface
public interface PendingResult {
    Result at(Confidence confidence);
}

package dev.tare.core.internal.history;

import java.time.Instant;

/** One stored value of a measure. */
public record StoredValue(Instant time, String commit, double value) {}

package dev.tare.core.internal.model;

import dev.tare.core.internal.stats.Estimate;

/** A figure beside the score, such as the bytes allocated per operation. */
public record Metric(Estimate estimate, String unit) {}

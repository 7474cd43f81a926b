package dev.tare.core.internal.model;

import dev.tare.core.internal.stats.Estimate;
import java.util.List;

/** A figure beside the score, such as the bytes allocated per operation. */
public record Metric(Estimate estimate, String unit) {
    public static final String BYTE_RATE = "byte-rate";
    public static final String ITEM_RATE = "item-rate";
    public static final String ITEM_TIME = "item-time";
    public static final String ALLOCATION = "allocation";

    /** What a call costs in a plain loop, where one call overlaps the next. */
    public static final String IN_LOOP = "in-loop";

    /** The precision that a run reached. */
    public static final String PRECISION = "precision";

    /** The metrics that are worked out from the corrected time. */
    public static final List<String> RATES = List.of(BYTE_RATE, ITEM_RATE, ITEM_TIME);

    /** The name of a metric of one member, or of the benchmark for {@code ""}. */
    public static String name(String member, String name) {
        return member.isEmpty() ? name : member + ":" + name;
    }
}

package dev.tare.core.internal.model;

import java.util.Optional;

/** JMH's benchmark modes. */
public enum Mode {
    THROUGHPUT("thrpt"),
    AVERAGE_TIME("avgt"),
    SAMPLE_TIME("sample"),
    SINGLE_SHOT("ss");

    private final String label;

    Mode(String label) {
        this.label = label;
    }

    public static Optional<Mode> labelled(String label) {
        for (Mode mode : values()) {
            if (mode.label.equalsIgnoreCase(label.strip())) {
                return Optional.of(mode);
            }
        }
        return Optional.empty();
    }

    /** JMH's short name for the mode. */
    public String label() {
        return label;
    }

    /** Whether a score of this mode can have the unit. */
    public boolean isScoredIn(String unit) {
        return Scale.of(unit, 1)
                .filter(scale -> scale.throughput() == (this == THROUGHPUT))
                .isPresent();
    }
}

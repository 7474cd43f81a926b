package dev.tare.reporter.internal.compare;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What fails a run of the gate.
 *
 * @param failOn the quantities in which a regression does
 * @param ruleOut the slowdown that every selected row must be shown to stay below, as a fraction; NaN if there is none
 * @param failOnRemoved whether a benchmark that the new side lacks does
 */
public record Policy(Set<Aspect> failOn, double ruleOut, boolean failOnRemoved) {
    public static final Policy USUAL = new Policy(Set.of(Aspect.TIME), Double.NaN, false);

    public Policy {
        failOn = Set.copyOf(failOn);
    }

    /** A quantity that a row compares. */
    public enum Aspect {
        /** The time, or the metric that is compared in its place. */
        TIME,
        ALLOCATION,
        WORK;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        public static Optional<Aspect> labelled(String label) {
            return Stream.of(values())
                    .filter(aspect -> aspect.label().equals(label))
                    .findFirst();
        }

        /** The part of a row that compares it. */
        public Optional<Change> of(Change row) {
            return Optional.ofNullable(
                    switch (this) {
                        case TIME -> row;
                        case ALLOCATION -> row.allocation();
                        case WORK -> row.work();
                    });
        }
    }

    /** The first quantity by which a row fails, with the part of the row that shows it. */
    public Optional<Map.Entry<Aspect, Change>> regression(Change row) {
        return Stream.of(Aspect.values())
                .filter(failOn::contains)
                .flatMap(aspect -> aspect
                        .of(row)
                        .filter(part -> part.verdict() == Verdict.REGRESSED)
                        .map(part -> Map.entry(aspect, part))
                        .stream())
                .findFirst();
    }
}

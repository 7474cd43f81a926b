package dev.tare.core.internal.stats;

import java.util.Locale;

/** What an interval was worked out from, and so what it can vouch for. */
public enum Basis {
    /** The means of several forks: covers the variation from one JVM launch to the next. */
    FORKS,
    /** The iterations of a single fork: another launch may well land outside it. */
    WITHIN_FORK,
    /** The interval is the one that the input stated, since it held no iterations. */
    STATED,
    /** There is no interval: a single iteration has no spread. */
    NONE;

    public static Basis of(Iterations values) {
        if (values.forkMeans().length > 1) {
            return FORKS;
        }
        return switch (values.count()) {
            case 0 -> STATED;
            case 1 -> NONE;
            default -> WITHIN_FORK;
        };
    }

    /** The name in result files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

package dev.tare.core.internal.findings;

import java.util.List;

/** What reports say where Tare has shortened the warm-up. */
public final class WarmUpNotes {
    /** The JVM flag with which one page fault takes the place of 512. */
    public static final String HUGE_PAGES = "-XX:+UseTransparentHugePages";

    /** For a fork that was warmed up for less time than its benchmark declares. */
    public static final String CUT_SHORT = "Forks were warmed up until they were steady, which was less than"
            + " @Warmup asks for; -wi and -w fix the warm-up.";

    private WarmUpNotes() {}

    /** For forks that were given these JVM flags. */
    public static String addedFlags(List<String> flags) {
        return "Tare added " + String.join(" ", flags)
                + " to every fork, to shorten warm-up; --no-huge-pages turns that off.";
    }
}

package dev.tare.jmh.internal.exchange.profiler;

import dev.tare.jmh.internal.exchange.ClassNames;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.profile.ProfilerException;

/**
 * The options of {@code TareProfiler}.
 *
 * @param out the files to write, each as {@code --out} takes it
 * @param launches the most launches with anchored windows
 */
public record TareOptions(List<String> out, boolean table, int launches, boolean sharing, boolean work) {
    public static final String NAME = "tare";
    public static final String DESCRIPTION = "Corrected scores, findings and reports";

    /** For the help of the profilers that it combines. */
    public static final String SEE_ALSO =
            "\nFor one corrected score and its reports, use -prof " + ClassNames.TARE_PROFILER + ".";

    public static final int USUAL_LAUNCHES = 5;
    public static final String ANCHOR = "anchor";
    public static final String ANCHOR_HELP =
            "The most launches with anchored windows, 0 to 100. (default: " + USUAL_LAUNCHES + ")";

    /** Parses the text after the colon. */
    public static TareOptions parse(String line) throws ProfilerException {
        ProfilerOptions given = new ProfilerOptions(
                line,
                NAME,
                DESCRIPTION,
                Map.of(
                        "out",
                        "Write FILE or FORMAT=FILE: text, json, jmh, csv, md, html, bmf, go, gha or codspeed."
                                + " Repeatable.",
                        "table",
                        "false not to print the corrected table after JMH's own. (default: true)",
                        "sharing",
                        "Look for false sharing in benchmarks with several threads. (default: false)",
                        "work",
                        "Count the work of each benchmark. (default: false)",
                        ANCHOR,
                        ANCHOR_HELP));
        return new TareOptions(
                given.texts("out"),
                given.flag("table", true),
                launches(given),
                given.flag("sharing", false),
                given.flag("work", false));
    }

    public static int launches(ProfilerOptions given) throws ProfilerException {
        return given.number(ANCHOR, 0, 100).orElse(USUAL_LAUNCHES);
    }
}

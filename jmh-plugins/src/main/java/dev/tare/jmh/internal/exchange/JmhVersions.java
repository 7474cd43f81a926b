package dev.tare.jmh.internal.exchange;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which releases of JMH Tare works with. */
public final class JmhVersions {
    private static final int OLDEST_MINOR = 33;
    private static final Pattern RELEASE = Pattern.compile("1\\.(\\d{1,3})\\b.*");

    private JmhVersions() {}

    /** Other builds of JMH have numbers of their own, which say nothing of their age. */
    public static boolean isTooOld(String version) {
        Matcher parts = RELEASE.matcher(version);
        return parts.matches() && Integer.parseInt(parts.group(1)) < OLDEST_MINOR;
    }

    /** What to tell the user of a version that is too old. */
    public static String requirement(String version) {
        return "Tare needs JMH 1." + OLDEST_MINOR + " or later, and this is JMH " + version + ".";
    }
}

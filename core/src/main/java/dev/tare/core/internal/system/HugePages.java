package dev.tare.core.internal.system;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The JVM flag that shortens warm-up: a heap of huge pages takes one page fault where it would take 512. */
public final class HugePages {
    public static final String FLAG = "-XX:+UseTransparentHugePages";

    /** What reports say where Tare has added the flag. */
    public static final String NOTE =
            "Tare added " + FLAG + " to every fork, to shorten warm-up; --no-huge-pages turns that off.";

    /** Flags that choose how the heap gets its pages. ZGC needs another kernel setting for huge ones. */
    private static final Pattern OWN_CHOICE =
            Pattern.compile("-XX:[+-](\\w*(LargePages|HugePages|HugeTLBFS|UseSHM|AlwaysPreTouch)"
                    + "|UseZGC)|-XX:(Flags|VMOptionsFile|AllocateHeapAt)=");

    private HugePages() {}

    /** Whether the flag would make a difference on this system, and overrule none of the user's own. */
    public static boolean suit(List<String> jvmArgs, SystemFiles files) {
        return files.firstLine("sys/kernel/mm/transparent_hugepage/enabled")
                        .orElse("")
                        .contains("[madvise]")
                && Stream.concat(
                                jvmArgs.stream(),
                                Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
                                        .flatMap(name -> Stream.ofNullable(System.getenv(name))))
                        .noneMatch(flags -> OWN_CHOICE.matcher(flags).find());
    }
}

package dev.tare.jmh.internal.process;

import dev.tare.core.internal.findings.WarmUpNotes;
import dev.tare.core.internal.system.SystemFiles;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The JVM flags that shorten warm-up, most of which is the first touch of each page of a growing heap. */
public final class WarmUpFlags {

    private static final String PRE_TOUCH = "-XX:+AlwaysPreTouch";

    /**
     * The heap is touched at the start, and grows only if it must. By default G1 grows it at a moment of its own in
     * each fork, as soon as collections take 1% of the time; with these flags it waits for 6%.
     */
    private static final List<String> STEADY_HEAP = List.of(PRE_TOUCH, "-XX:GCTimeRatio=1");

    /** A larger heap takes longer to touch than a pair takes to run. */
    private static final long MOST_TO_TOUCH = 1L << 30;

    private static final Pattern HEAP_SIZE = Pattern.compile("-Xm([sx])(\\d{1,9})([mMgG])");

    /** Flags that choose how the heap gets its pages. ZGC needs another kernel setting for huge ones. */
    private static final Pattern OWN_PAGES =
            Pattern.compile("-XX:[+-](\\w*(LargePages|HugePages|HugeTLBFS|UseSHM|AlwaysPreTouch)"
                    + "|UseZGC)|-XX:(Flags|VMOptionsFile|AllocateHeapAt)=");

    /** Flags that size the heap, or choose or tune the collector. */
    private static final Pattern OWN_HEAP =
            Pattern.compile("-Xm[snx]|-XX:[+-]?\\w*(GC|G1|Heap(Size|Free)|New(Size|Ratio)|RAM|Survivor|Tenur)");

    private WarmUpFlags() {}

    /** For a score that stands by itself: huge pages, if they would make a difference and overrule no other flag. */
    public static List<String> forScore(List<String> jvmArgs, SystemFiles files) {
        boolean onRequest = files.firstLine("sys/kernel/mm/transparent_hugepage/enabled")
                .orElse("")
                .contains("[madvise]");
        return onRequest && !sets(jvmArgs, OWN_PAGES) ? List.of(WarmUpNotes.HUGE_PAGES) : List.of();
    }

    /** For both sides of a ratio of times, given the flags of each: also a heap that is touched at the start. */
    public static List<String> forRatio(List<List<String>> sides, SystemFiles files) {
        List<String> either = sides.stream().flatMap(List::stream).toList();
        if (sets(either, OWN_PAGES)) {
            return List.of();
        }
        List<String> flags = new ArrayList<>(forScore(either, files));
        if (!sets(either, OWN_HEAP)) {
            flags.addAll(STEADY_HEAP);
            flags.add("-Xms" + (initialHeapBytes() >> 20) + "m");
        } else if (sides.stream().allMatch(WarmUpFlags::isSmallAndFixed)) {
            flags.add(PRE_TOUCH);
        }
        return flags;
    }

    /**
     * A 64th of the memory, which is the JVM's own choice up to JDK 25. Later ones start with the least heap, and let
     * G1 shrink it while collections take less than their share of the time. Neither can go below {@code -Xms}.
     */
    private static long initialHeapBytes() {
        long memory =
                ManagementFactory.getOperatingSystemMXBean() instanceof com.sun.management.OperatingSystemMXBean system
                        ? system.getTotalMemorySize()
                        : 0;
        return Math.min(MOST_TO_TOUCH, Math.max(8L << 20, memory / 64));
    }

    private static boolean isSmallAndFixed(List<String> jvmArgs) {
        Set<String> ends = new HashSet<>();
        Set<Long> bytes = new HashSet<>();
        jvmArgs.stream().map(HEAP_SIZE::matcher).filter(Matcher::matches).forEach(size -> {
            ends.add(size.group(1));
            bytes.add(Long.parseLong(size.group(2)) << (size.group(3).equalsIgnoreCase("g") ? 30 : 20));
        });
        return ends.size() == 2 && bytes.size() == 1 && Collections.max(bytes) <= MOST_TO_TOUCH;
    }

    private static boolean sets(List<String> jvmArgs, Pattern flags) {
        return Stream.concat(
                        jvmArgs.stream(),
                        Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
                                .flatMap(name -> Stream.ofNullable(System.getenv(name))))
                .anyMatch(given -> given.startsWith("@") || flags.matcher(given).find());
    }
}

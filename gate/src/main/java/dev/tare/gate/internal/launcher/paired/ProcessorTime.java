package dev.tare.gate.internal.launcher.paired;

import dev.tare.core.internal.system.SystemFiles;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** For how long a processor has been idle, and has been taken by the hypervisor, since the machine started. */
record ProcessorTime(double idleNs, double stolenNs) {
    static final ProcessorTime NONE = new ProcessorTime(0, 0);

    private static final Pattern LINE = Pattern.compile("cpu(\\d+)(?: \\d+){3} (\\d+)(?: \\d+){3} (\\d+)");
    private static final double TICK_NS = 1e7;

    /** By the number of the processor. */
    static Map<Integer, ProcessorTime> read(SystemFiles files) {
        return files.lines("proc/stat").stream()
                .map(LINE::matcher)
                .filter(Matcher::lookingAt)
                .collect(Collectors.toMap(
                        line -> Integer.valueOf(line.group(1)),
                        line -> new ProcessorTime(
                                TICK_NS * Double.parseDouble(line.group(2)),
                                TICK_NS * Double.parseDouble(line.group(3)))));
    }
}

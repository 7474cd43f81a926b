package dev.tare.jmh.internal.exchange;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a project's build would give the JVMs that run its benchmarks.
 *
 * @param folder their working folder; null for Tare's own
 * @param flags for every one of them, whatever else is set
 * @param options of JMH, which give way to the command line
 */
public record ForkSetup(
        @Nullable Path folder, Map<String, String> environment, List<String> flags, List<JmhOption> options) {
    public static final ForkSetup NONE = new ForkSetup(null, Map.of(), List.of(), List.of());

    /**
     * One value of one of JMH's options. A JVM flag is one value.
     *
     * @param name with its hyphen, or {@link #INCLUDE}
     */
    public record JmhOption(String name, String value) {
        /** Stands for a pattern, which has no option before it. */
        public static final String INCLUDE = "include";
    }

    public List<String> values(String option) {
        return options.stream()
                .filter(each -> each.name().equals(option))
                .map(JmhOption::value)
                .toList();
    }

    /** What goes before {@code java} in a command, since JMH cannot set a fork's folder or environment. */
    public List<String> commandPrefix() {
        List<String> prefix = new ArrayList<>();
        boolean elsewhere = folder != null && !folder.equals(Path.of("").toAbsolutePath());
        if (File.separatorChar == '\\') {
            return elsewhere || !environment.isEmpty()
                    ? ForkStarter.prefix(
                            Objects.requireNonNullElse(folder, Path.of("")).toAbsolutePath(), environment)
                    : prefix;
        }
        if (elsewhere) {
            prefix.addAll(List.of("/bin/sh", "-c", "cd \"$0\" && exec \"$@\"", String.valueOf(folder)));
        }
        if (!environment.isEmpty()) {
            prefix.add("env");
            new TreeMap<>(environment).forEach((name, value) -> prefix.add(name + "=" + value));
        }
        return prefix;
    }
}

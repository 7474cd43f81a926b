package dev.tare.core.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How JMH was set up for a benchmark. Files from old versions of JMH leave parts of this unknown. */
public record Settings(
        @Nullable String jmhVersion, @Nullable Integer forks, Jvm jvm, Phase warmup, Phase measurement) {
    public static final Settings UNKNOWN =
            new Settings(null, null, new Jvm(null, List.of(), null, null, null), Phase.UNKNOWN, Phase.UNKNOWN);

    /** The JVM of the forks. */
    public record Jvm(
            @Nullable String path,
            List<String> args,
            @Nullable String jdkVersion,
            @Nullable String vmName,
            @Nullable String vmVersion) {
        public Jvm {
            args = List.copyOf(args);
        }
    }

    /** The iterations of warm-up or of measurement, with their length in JMH's words, such as {@code 200 ms}. */
    public record Phase(
            @Nullable Integer iterations,
            @Nullable String time,
            @Nullable Integer batchSize) {
        static final Phase UNKNOWN = new Phase(null, null, null);
    }
}

package dev.tare.core.internal.model;

import dev.tare.core.internal.system.SystemFiles;
import dev.tare.core.internal.system.TareVersion;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** When and where a run took place, and which Tare made it. */
public record Origin(
        Instant started,
        String tareVersion,
        String os,
        String arch,
        @Nullable String cpu,
        int processors) {
    /** A run that starts now, on this machine. */
    public static Origin now() {
        return new Origin(
                Instant.ofEpochSecond(Instant.now().getEpochSecond()),
                TareVersion.number(),
                System.getProperty("os.name") + " " + System.getProperty("os.version"),
                System.getProperty("os.arch"),
                SystemFiles.LOCAL.cpuInfo("model name").orElse(null),
                Runtime.getRuntime().availableProcessors());
    }
}

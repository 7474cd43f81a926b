package dev.tare.core.internal.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** When and where a run took place, and which Tare made it. */
public record Origin(
        Instant started,
        String tareVersion,
        String os,
        String arch,
        @Nullable String cpu,
        int processors) {}

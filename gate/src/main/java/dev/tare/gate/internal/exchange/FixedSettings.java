package dev.tare.gate.internal.exchange;

import dev.tare.gate.internal.pacing.Schedule;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The settings that the user has fixed on the command line.
 *
 * @param mostForks from {@code -f}
 * @param timeout from {@code -to}
 * @param jmhFiles whether {@code -rf}, {@code -rff} or {@code -o} asks for a file of JMH's
 */
public record FixedSettings(
        Schedule schedule, int mostForks, @Nullable Duration timeout, boolean jmhFiles) {}

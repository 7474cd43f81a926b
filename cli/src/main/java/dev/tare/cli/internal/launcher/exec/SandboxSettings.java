package dev.tare.cli.internal.launcher.exec;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What each program runs in.
 *
 * @param sandbox whether it gets a temporary folder, into which the fixtures are copied
 * @param keepEnvironment whether it gets Tare's variables as well as {@code variables}
 * @param timeout for each run and each hook
 */
public record SandboxSettings(
        boolean sandbox,
        List<Path> fixtures,
        boolean keepEnvironment,
        Map<String, String> variables,
        int exitCode,
        Duration timeout,
        Map<Hook, String> hooks) {
    /** When an untimed shell command runs. */
    public enum Hook {
        BEFORE,
        BEFORE_EACH,
        AFTER_EACH,
        AFTER;

        String option() {
            return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}

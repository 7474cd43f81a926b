package dev.tare.cli.internal.launcher.options;

import picocli.CommandLine.Option;

/** {@code --no-huge-pages}. */
public final class WarmUpOption {
    @Option(names = "--no-huge-pages", description = "Add no JVM flags to shorten warm-up.")
    boolean declined;

    public boolean addsFlags() {
        return !declined;
    }
}

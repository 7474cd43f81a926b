package dev.tare.jmh.internal.cli;

import dev.tare.core.internal.host.Release;
import picocli.CommandLine;

/** Answers {@code --version}. */
final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
        return new String[] {"tare " + Release.number()};
    }
}

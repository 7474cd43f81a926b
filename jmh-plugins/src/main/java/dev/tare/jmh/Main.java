package dev.tare.jmh;

import dev.tare.jmh.internal.cli.TareCommand;

/**
 * Tare's command line.
 *
 * <p>It can also be the main class of a benchmark jar in place of {@code org.openjdk.jmh.Main}. JMH's arguments then
 * work as before, and the scores come out corrected.
 */
public final class Main {
    private Main() {}

    /**
     * Runs a command and exits: 0 if all is well, 1 for a regression, 2 for bad usage or input, and 3 if a benchmark
     * failed.
     *
     * @param args a command and its arguments or, in a benchmark jar, JMH's arguments
     */
    public static void main(String[] args) {
        System.exit(TareCommand.execute(args));
    }
}

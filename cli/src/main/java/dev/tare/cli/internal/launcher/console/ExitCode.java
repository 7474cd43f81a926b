package dev.tare.cli.internal.launcher.console;

/** The exit codes that commands return. */
public final class ExitCode {
    public static final int OK = 0;
    public static final int REGRESSION = 1;
    public static final int BAD_INPUT = 2;
    public static final int BENCHMARK_FAILED = 3;

    private ExitCode() {}
}

package dev.tare.jmh.internal.launcher.cli;

/** The exit codes that commands return. */
final class ExitCode {
    static final int OK = 0;
    static final int REGRESSION = 1;
    static final int BAD_INPUT = 2;
    static final int BENCHMARK_FAILED = 3;

    private ExitCode() {}
}

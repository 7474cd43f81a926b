package dev.tare.jmh.internal.probe.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.jmh.internal.exchange.task.CallReport;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stands in for standard output and standard error, and counts what the calls of a benchmark write there. */
final class ConsoleWatch extends OutputStream {
    private final PrintStream log = System.err;
    private List<StackTraceElement> stack = List.of();
    private long bytesInCall;
    private long bytes;
    private long calls;
    private long lastCall;

    /** Loggers keep the stream that they find, so this comes before any benchmark is loaded. */
    static ConsoleWatch install() {
        ConsoleWatch watch = new ConsoleWatch();
        System.setOut(new PrintStream(watch, true, UTF_8));
        System.setErr(System.out);
        return watch;
    }

    synchronized void reset() {
        stack = List.of();
        bytesInCall = 0;
        bytes = 0;
        calls = 0;
    }

    synchronized void endCall(long call) {
        if (bytesInCall > 0 && call > 1) {
            calls++;
            bytes += bytesInCall;
            lastCall = call;
        }
        bytesInCall = 0;
    }

    synchronized CallReport.@Nullable Printed printed() {
        return calls == 0 ? null : new CallReport.Printed(calls, lastCall, bytes, stack);
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] data, int from, int length) {
        if (!CallHooks.isInCall()) {
            log.write(data, from, length);
            return;
        }
        if (bytesInCall == 0 && calls == 0) {
            stack = List.of(Thread.currentThread().getStackTrace());
        }
        bytesInCall += length;
    }
}

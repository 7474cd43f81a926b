package dev.tare.gate.internal.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.reporter.internal.text.Lines;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** A log that, on a terminal, keeps a line of status below its last line. Elsewhere it passes everything through. */
public final class StatusLog extends OutputStream {
    private static final String ERASE = "\r\033[K";
    private static final String WRAP_OFF = "\033[?7l";
    private static final String WRAP_ON = "\033[?7h";

    private final PrintStream target;
    private final boolean live;
    private final ByteArrayOutputStream unfinishedLine = new ByteArrayOutputStream();
    private String status = "";

    public StatusLog(PrintStream target, boolean live) {
        this.target = target;
        this.live = live;
    }

    public boolean isLive() {
        return live;
    }

    /** Writes a line that is marked as Tare's own. */
    public void say(String message) {
        new PrintStream(this, true, UTF_8).println("tare: " + Lines.printable(message));
    }

    /** Replaces the status line of a live log. */
    public synchronized void status(String text) {
        if (live) {
            status = Lines.printable(text);
            // A wrapped line could not be erased, so a narrow terminal cuts it off instead.
            target.print(ERASE + WRAP_OFF + status + WRAP_ON);
            target.flush();
        }
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        int end = offset + length;
        int whole = end;
        while (live && whole > offset && bytes[whole - 1] != '\n') {
            whole--;
        }
        if (whole > offset) {
            emit(bytes, offset, whole - offset);
        }
        unfinishedLine.write(bytes, whole, end - whole);
    }

    /** Removes the status line, and ends a line that was left open. */
    @Override
    public synchronized void close() {
        status("");
        if (unfinishedLine.size() > 0) {
            write('\n');
        }
    }

    private void emit(byte[] bytes, int offset, int length) {
        if (live) {
            target.print(ERASE);
        }
        target.writeBytes(unfinishedLine.toByteArray());
        unfinishedLine.reset();
        target.write(bytes, offset, length);
        target.flush();
        status(status);
    }
}

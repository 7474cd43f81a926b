package dev.tare.jmh.internal.terminal;

import dev.tare.reporter.internal.text.Style;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The two standard streams, and what each can show. */
public enum Terminal {
    OUT(1),
    ERR(2);

    private final int descriptor;

    Terminal(int descriptor) {
        this.descriptor = descriptor;
    }

    /** Whether a person is watching this stream on a terminal that understands escape sequences. */
    @SuppressWarnings("SystemConsoleNull") // The nearest that Java 17 comes to isatty.
    public boolean isLive() {
        String term = System.getenv("TERM");
        if (term == null || term.equals("dumb")) {
            return false;
        }
        try {
            // Only Linux can tell the two streams apart, as "tare run ... > file" needs.
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            return System.console() != null;
        }
    }

    public Style style() {
        String noColour = System.getenv("NO_COLOR");
        return isLive() && (noColour == null || noColour.isEmpty()) ? Style.COLOUR : Style.PLAIN;
    }
}

package dev.tare.cli.internal.launcher.console;

import dev.tare.jmh.internal.process.Processes;
import dev.tare.reporter.internal.text.Style;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two standard streams, and what each can show. */
public enum Terminal {
    OUT(1),
    ERR(2);

    private static final int FEWEST_COLUMNS = 40;

    private final int descriptor;

    Terminal(int descriptor) {
        this.descriptor = descriptor;
    }

    /** Whether a person is watching this stream on a terminal that understands escape sequences. */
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
            return hasConsole();
        }
    }

    public Style style() {
        String noColour = System.getenv("NO_COLOR");
        return isLive() ? new Style(noColour == null || noColour.isEmpty(), columns()) : Style.PLAIN;
    }

    /** Java cannot ask a terminal for its size, but {@code stty} can. */
    private static int columns() {
        Matcher size = Pattern.compile("\\d+ ([1-9]\\d{0,3})\\s*")
                .matcher(Processes.run(List.of("sh", "-c", "stty size </dev/tty"), Path.of(""))
                        .out());
        return size.matches() ? Math.max(FEWEST_COLUMNS, Integer.parseInt(size.group(1))) : Style.PLAIN.width();
    }

    @SuppressWarnings("SystemConsoleNull") // The nearest that Java 17 comes to isatty.
    public static boolean hasConsole() {
        return System.console() != null;
    }
}

package dev.tare.jmh.internal.cli;

import dev.tare.core.internal.model.Report;
import dev.tare.reporter.internal.files.AtomicFile;
import dev.tare.reporter.internal.files.BadInputException;
import dev.tare.reporter.internal.write.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** The copy of every run that is kept under {@code .tare/runs} in the working folder. */
final class SavedRuns {
    private static final Path FOLDER = Path.of(".tare", "runs");
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private SavedRuns() {}

    /** Saves a run that has results. Nobody asked for this file, so failing to write it is only a warning. */
    static void save(Report report, Instant started) {
        if (report.results().isEmpty()) {
            return;
        }
        // Names sort by time, and the process ID keeps two runs in one folder apart.
        Path file = FOLDER.resolve(
                STAMP.format(started) + "-" + ProcessHandle.current().pid() + ".json");
        try {
            Files.createDirectories(FOLDER);
            AtomicFile.write(file, out -> Format.JSON.write(report, out));
            Console.say("saved " + file);
        } catch (IOException e) {
            Console.say("this run is not saved: "
                    + BadInputException.cannot("create", FOLDER, e).getMessage());
        } catch (BadInputException e) {
            Console.say("this run is not saved: " + e.getMessage());
        }
    }
}

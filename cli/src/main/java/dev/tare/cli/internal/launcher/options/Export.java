package dev.tare.cli.internal.launcher.options;

import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.system.BadInputException;
import java.io.IOException;
import java.util.List;

/** Writes the results of a run that the user's own code has made. */
public final class Export {
    private Export() {}

    /** See {@code Main.export}. */
    public static void write(List<Measurement> measurements, List<String> files) throws IOException {
        OutputOptions output = new OutputOptions();
        output.destinations.files = files;
        List<Runnable> writes;
        try {
            output.destinations.targets();
            writes = output.writes(output.report(measurements, List.of(), List.of()));
        } catch (BadInputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        List<String> problems = Destinations.attempt(writes);
        if (!problems.isEmpty()) {
            throw new IOException(String.join("; ", problems));
        }
    }
}

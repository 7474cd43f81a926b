package dev.tare.gate.internal.launcher;

import dev.tare.reporter.internal.files.AtomicFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder {@code .tare}, which keeps itself out of git. */
public final class WorkFolder {
    private WorkFolder() {}

    /** Makes the one in a folder, unless it is there. */
    public static Path in(Path folder) {
        Path work = folder.resolve(".tare");
        AtomicFile.createFolder(work);
        if (Files.notExists(work.resolve(".gitignore"))) {
            AtomicFile.write(work.resolve(".gitignore"), out -> out.write("*\n"));
        }
        return work;
    }
}

package dev.tare.reporter.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void aFailedWriteLeavesTheOldContentAndNoLitter() throws IOException {
        Path file = Files.writeString(folder.resolve("result.json"), "old");

        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write("half");
                    out.flush();
                    throw new IOException("No space left on device");
                }))
                .hasMessage("cannot write " + file + ": no space left on device");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("result.json");
    }

    @Test
    void writesThroughALink() throws IOException {
        Path file = Files.writeString(folder.resolve("result.json"), "old");
        Path link = Files.createSymbolicLink(folder.resolve("latest.json"), file);

        AtomicFile.write(link, out -> out.write("new"));

        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
    }

    @Test
    void checkingChangesNothing() {
        AtomicFile.checkWritable(folder.resolve("result.json"));

        assertThat(folder).isEmptyDirectory();
        assertThatThrownBy(() -> AtomicFile.checkWritable(folder)).hasMessageEndingWith("it is a directory");
        assertThatThrownBy(() -> AtomicFile.checkWritable(folder.resolve("missing/result.json")))
                .hasMessageEndingWith("no such file or directory");
    }
}

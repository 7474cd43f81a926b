package dev.tare.core.internal.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HugePagesTest {
    @TempDir
    Path root;

    private boolean suit(String setting, String... flags) throws IOException {
        Files.writeString(
                Files.createDirectories(root.resolve("sys/kernel/mm/transparent_hugepage"))
                        .resolve("enabled"),
                setting);
        return HugePages.suit(List.of(flags), new SystemFiles(root));
    }

    @Test
    void theFlagIsAddedOnlyWhereItHelpsAndOverrulesNothing() throws IOException {
        assertThat(suit("always [madvise] never", "-Xmx2g", "-XX:+UseParallelGC"))
                .isTrue();
        assertThat(suit("[always] madvise never")).isFalse();
        for (String own :
                List.of("-XX:-UseTransparentHugePages", "-XX:+UseLargePages", "-XX:+AlwaysPreTouch", "-XX:+UseZGC")) {
            assertThat(suit("always [madvise] never", own)).as(own).isFalse();
        }
    }
}

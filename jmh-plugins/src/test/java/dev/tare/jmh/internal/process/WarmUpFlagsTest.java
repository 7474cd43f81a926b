package dev.tare.jmh.internal.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.system.SystemFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarmUpFlagsTest {
    @TempDir
    Path root;

    private boolean suit(String setting, String... flags) throws IOException {
        Files.writeString(
                Files.createDirectories(root.resolve("sys/kernel/mm/transparent_hugepage"))
                        .resolve("enabled"),
                setting);
        return !WarmUpFlags.forScore(List.of(flags), new SystemFiles(root)).isEmpty();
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

    @Test
    void aRatioGetsASteadyHeapUnlessTheUserShapesIt() {
        assertThat(forBoth("-Dx=1", "-Xss4m", "-XX:+HeapDumpOnOutOfMemoryError"))
                .hasSize(3)
                .startsWith("-XX:+AlwaysPreTouch", "-XX:GCTimeRatio=1")
                .last()
                .asString()
                .matches("-Xms\\d+m");
        for (String own :
                "-Xmx2g -Xmn64m -XX:+UseParallelGC -XX:MaxRAMPercentage=50 -XX:-AlwaysPreTouch @flags".split(" ")) {
            assertThat(forBoth(own)).as(own).isEmpty();
        }
    }

    @Test
    void aSmallHeapOfFixedSizeIsOnlyTouched() {
        assertThat(forBoth("-Xms1024M", "-Xmx1g")).containsExactly("-XX:+AlwaysPreTouch");
        assertThat(forBoth("-Xms512m", "-Xmx1g")).isEmpty();
        assertThat(forBoth("-Xms8g", "-Xmx8g")).isEmpty();
    }

    @Test
    void aHeapIsTouchedOnlyIfBothSidesHaveASmallFixedOne() {
        List<String> fixed = List.of("-Xms512m", "-Xmx512m");
        SystemFiles none = new SystemFiles(root);

        assertThat(WarmUpFlags.forRatio(List.of(fixed, List.of()), none)).isEmpty();
        assertThat(WarmUpFlags.forRatio(List.of(List.of("-Xms512m"), List.of("-Xmx512m")), none))
                .isEmpty();
        assertThat(WarmUpFlags.forRatio(List.of(fixed, List.of("-Xms1g", "-Xmx1g")), none))
                .containsExactly("-XX:+AlwaysPreTouch");
    }

    private List<String> forBoth(String... flags) {
        return WarmUpFlags.forRatio(List.of(List.of(flags), List.of(flags)), new SystemFiles(root));
    }
}

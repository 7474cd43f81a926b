package dev.tare.gate.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.jmh.internal.exchange.ForkSetup;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProjectOptionsTest {
    private static final ForkSetup BUILD = new ForkSetup(
            null,
            Map.of(),
            List.of(),
            List.of(
                    new ForkSetup.JmhOption("include", "Sort"), new ForkSetup.JmhOption("-t", "2"),
                    new ForkSetup.JmhOption("-p", "size=8"), new ForkSetup.JmhOption("-p", "kind=a")));

    @Test
    void theCommandLineWinsOptionByOptionAndParamByParam() {
        assertThat(ProjectOptions.arguments(BUILD, List.of()))
                .containsExactly("Sort", "-t", "2", "-p", "size=8", "-p", "kind=a");
        assertThat(ProjectOptions.arguments(BUILD, List.of("Hash", "-t", "1", "-p", "size=9")))
                .containsExactly("-p", "kind=a", "Hash", "-t", "1", "-p", "size=9");
    }

    @Test
    void aCollectorOnTheCommandLineReplacesTheBuilds() {
        assertThat(ProjectOptions.flags(List.of("-XX:+UseG1GC", "-Dsize=8"), List.of("-XX:+UseSerialGC")))
                .containsExactly("-Dsize=8", "-XX:+UseSerialGC");
    }
}

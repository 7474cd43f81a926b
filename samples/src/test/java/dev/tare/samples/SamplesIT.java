package dev.tare.samples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.clock.CounterClock;
import dev.tare.core.internal.model.Report;
import dev.tare.reporter.internal.read.ResultFile;
import dev.tare.reporter.internal.read.ResultReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplesIT {
    private static final Path TARE = Path.of("..", "cli", "target", "tare.jar").toAbsolutePath();
    private static final Path SAMPLES = Path.of("target", "tare-samples.jar").toAbsolutePath();

    @TempDir
    Path folder;

    private String tare(String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djmh.ignoreLock=true",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-jar",
                TARE.toString()));
        command.addAll(List.of(arguments));
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(log.toFile())
                .start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(Files.readString(log)).isZero();
        return out;
    }

    @Test
    void everyBenchmarkRunsAndIsCorrected() throws Exception {
        String left = CounterClock.whyUnsupported().isPresent() ? "OnCounter" : "^$";
        List<String> names = tare("run", SAMPLES.toString(), "-e", left, "-l")
                .lines()
                .skip(1)
                .toList();
        tare(
                "run",
                SAMPLES.toString(),
                "--no-check",
                "-e",
                left,
                "-f",
                "0",
                "-wi",
                "0",
                "-i",
                "1",
                "-r",
                "20ms",
                "--out",
                "all.json");
        Report report = ResultFile.merge(List.of(ResultReader.read(folder.resolve("all.json"))), null);

        assertThat(report.results())
                .extracting(result -> result.id().benchmark())
                .hasSameElementsAs(names);
        assertThat(report.results())
                .isNotEmpty()
                .allMatch(result -> result.score().corrected() != null);
    }
}

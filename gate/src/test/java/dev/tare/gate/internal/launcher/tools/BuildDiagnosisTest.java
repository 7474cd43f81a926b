package dev.tare.gate.internal.launcher.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildDiagnosisTest {
    private static final String NOISE = "[INFO] Downloading\n".repeat(50);

    @Test
    void aCompilersErrorIsFoundFarFromTheEnd() {
        BuildDiagnosis diagnosis = BuildDiagnosis.of(
                NOISE + "[ERROR] /p/A.java:[3,9] cannot find symbol\n  symbol:   variable y\n" + NOISE);
        assertThat(diagnosis.cause())
                .containsExactly("[ERROR] /p/A.java:[3,9] cannot find symbol", "  symbol:   variable y");
        assertThat(diagnosis.remedy()).startsWith("Mend the error");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[ERROR] Fatal error compiling: error: release version 21 not supported | JAVA_HOME",
                "[ERROR] Failed to execute goal on project a: Could not resolve dependencies | check the network",
                "[error] sbt.librarymanagement.ResolveException: Error downloading a:b:1 | check the network",
                "[ERROR] Something else | --build-args"
            })
    void theRemedyFollowsTheCause(String line, String remedy) {
        BuildDiagnosis diagnosis = BuildDiagnosis.of(NOISE + line + "\n[ERROR] -> [Help 1]\n" + NOISE);
        assertThat(diagnosis.cause()).containsExactly(line);
        assertThat(diagnosis.remedy()).contains(remedy);
    }

    @Test
    void gradleStatesItsCauseInAParagraph() {
        assertThat(BuildDiagnosis.of(
                        "* What went wrong:\nCannot find a Java installation\n\n* Try:\n> Run with --scan\n"))
                .isEqualTo(new BuildDiagnosis(
                        List.of("Cannot find a Java installation"),
                        "Install the JDK that the project's toolchain names"));
    }
}

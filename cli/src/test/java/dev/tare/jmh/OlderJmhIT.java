package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OlderJmhIT {
    private static final Path LIBRARIES = Path.of("target", "libraries").toAbsolutePath();

    @TempDir
    Path folder;

    private static String jmh(String version) {
        return Shell.classPath(
                LIBRARIES.resolve("jmh-core-" + version + ".jar"),
                LIBRARIES.resolve("jopt-simple-4.6.jar"),
                LIBRARIES.resolve("commons-math3-3.2.jar"));
    }

    @Test
    @Tag("slow")
    void runsBenchmarksBuiltWithTheOldestSupportedJmhOnThatJmh() throws Exception {
        Path classes = Files.createDirectory(folder.resolve("with space"));
        String processor = Shell.classPath(jmh("1.33"), LIBRARIES.resolve("jmh-generator-annprocess-1.33.jar"));
        Files.copy(Path.of("src/test/java/dev/tare/fixtures/Counting.java"), folder.resolve("Counting.java"));
        // In this JVM, the compiler would find the current JMH first.
        Shell.Outcome compiled = new Shell(folder)
                .java(
                        List.of(
                                "com.sun.tools.javac.Main",
                                "-cp",
                                jmh("1.33"),
                                "-processorpath",
                                processor,
                                "-d",
                                classes.toString()),
                        "Counting.java");
        assertThat(compiled.exitCode()).as(compiled.err()).isZero();

        Shell.Outcome outcome = new Shell(folder)
                .java(
                        List.of("-jar", Shell.TARE, "run", "--classpath", Shell.classPath(classes, jmh("1.33"))),
                        "Counting.(fixture|pair) -bm avgt,sample,ss -opi 4 -prof timer:anchor=1 --format json"
                                + Shell.QUICK);

        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        JsonNode average = outcome.result("fixture", "avgt");
        assertThat(average.requiredAt("/measurement/jmhVersion").asText()).isEqualTo("1.33");
        assertThat(average.requiredAt("/correction/windows").asDouble()).isEqualTo(0.25);
        assertThat(average.requiredAt("/measurement/secondaryMetrics").has("tare.anchor.cost.1"))
                .as(outcome.err())
                .isTrue();
        // This JMH does not divide a single shot by the operations per invocation.
        assertThat(outcome.result("fixture", "ss")
                        .requiredAt("/correction/windows")
                        .asDouble())
                .isEqualTo(1);
        assertThat(outcome.result("pair", "sample").get("metrics").fieldNames())
                .toIterable()
                .allMatch(name -> name.endsWith(":in-loop"));
    }

    @Test
    void anOlderOneGivesWayToTaresOwn() throws Exception {
        Project project = new Project(folder)
                .with("Text.java", Project.LIBRARY)
                .with("Sizes.java", Project.benchmark("Sizes", "size"));
        project.run(
                Map.of(),
                List.of(
                        Shell.JAVA,
                        "com.sun.tools.javac.Main",
                        "-cp",
                        jmh("1.32"),
                        "-d",
                        "out",
                        "Text.java",
                        "Sizes.java"));
        Shell.Outcome outcome = project.tare("run", "--classpath", Shell.classPath("out", jmh("1.32")), "--smoke");
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        assertThat(outcome.err()).containsOnlyOnce("JMH 1.32 is too old");
        assertThat(outcome.out()).contains("Sizes.size");
    }

    @Test
    void underAnOlderStockJmhTheFlagSaysSoInOneLine() throws Exception {
        Shell.Outcome outcome = new Shell(folder)
                .java(
                        List.of(
                                "-cp",
                                Shell.classPath(jmh("1.32"), Shell.FIXTURES, Shell.profilersAndJmh()),
                                "org.openjdk.jmh.Main"),
                        "Counting.plain -prof dev.tare.jmh.profile.TareProfiler");

        assertThat(outcome.out() + outcome.err())
                .containsOnlyOnce("Tare needs JMH 1.33 or later, and this is JMH 1.32.")
                .doesNotContain("\tat ");
    }

    @Test
    void aBuildOfJmhWithANumberOfItsOwnIsJudgedByWhatItHas() throws Exception {
        Files.writeString(Files.createDirectory(folder.resolve("own")).resolve("jmh.properties"), "jmh.version=0.1.1");

        assertThat(new Shell(folder)
                        .java(
                                List.of(
                                        "-jar",
                                        Shell.TARE,
                                        "run",
                                        "--classpath",
                                        Shell.classPath("own", Shell.FIXTURES)),
                                "-l")
                        .out())
                .contains("Counting.plain");
    }
}

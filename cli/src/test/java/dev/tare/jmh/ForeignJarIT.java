package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code tare.jar} and the Maven artifact, beside older versions of JMH, Jackson, ASM and picocli. */
class ForeignJarIT {
    private static final Path LIBRARIES = Path.of("target", "libraries").toAbsolutePath();

    @Test
    @Tag("slow")
    void eachSideKeepsItsOwnLibraries(@TempDir Path root) throws Exception {
        Path folder = Files.createDirectory(root.resolve("some one else"));
        Path classes = folder.resolve("classes");
        for (String name : List.of(
                "jmh-core-1.33",
                "jopt-simple-4.6",
                "commons-math3-3.2",
                "asm-7.1",
                "jackson-core-2.12.7",
                "jackson-annotations-2.12.7",
                "jackson-databind-2.12.7")) {
            unpack(LIBRARIES.resolve(name + ".jar"), classes);
        }
        Shell shell = new Shell(folder);
        Files.copy(Path.of("src/test/java/dev/tare/fixtures/OwnLibraries.java"), folder.resolve("OwnLibraries.java"));
        Shell.Outcome compiled = shell.java(
                List.of(
                        "com.sun.tools.javac.Main",
                        "-processorpath",
                        Shell.classPath(classes, LIBRARIES.resolve("jmh-generator-annprocess-1.33.jar"))),
                "-cp classes -d classes OwnLibraries.java");
        assertThat(compiled.exitCode()).as(compiled.err()).isZero();
        ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                        System.out,
                        System.err,
                        "-c0f",
                        folder.resolve("benchmarks.jar").toString(),
                        "-C",
                        classes.toString(),
                        ".");
        Files.copy(Path.of(Shell.TARE), folder.resolve("tare.jar"));

        assertTheMavenArtifactWorksBeside(classes, shell);

        Shell.Outcome outcome =
                shell.java(List.of("-jar", "tare.jar"), "run benchmarks.jar --format json" + Shell.QUICK);

        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        assertThat(outcome.result("write", "thrpt")
                        .requiredAt("/corrected/score")
                        .asDouble())
                .isPositive();
    }

    /** As a Maven project has it: Tare's two jars first, and the project's own, older version of every library. */
    private static void assertTheMavenArtifactWorksBeside(Path classes, Shell shell) throws Exception {
        String tare = Stream.of(Shell.unshadedTare().split(File.pathSeparator))
                .filter(entry -> entry.matches(".*(tare-jmh|tare-core|HdrHistogram)-[^/]*jar"))
                .collect(Collectors.joining(File.pathSeparator));
        Path main = Files.copy(
                Path.of("src/test/java/dev/tare/fixtures/OwnMain.java"),
                shell.folder().resolve("OwnMain.java"));
        String classPath = Shell.classPath(tare, classes, LIBRARIES.resolve("picocli-3.9.6.jar"));
        shell.java(
                List.of("com.sun.tools.javac.Main", "-proc:none", "-cp", classPath, "-d", "classes", main.toString()),
                "");

        Shell.Outcome own = shell.java(
                List.of("-cp", classPath, "dev.tare.fixtures.OwnMain"),
                "-prof dev.tare.jmh.profile.TimerProfiler" + Shell.QUICK);

        assertThat(own.out()).as(own.err()).contains("Corrected", "picocli 3.9.6, Jackson 2.12.7");
        assertThat(shell.folder().resolve("own.json")).content().contains("OwnLibraries.write");
        assertThat(Path.of("dependency-reduced-pom.xml"))
                .content()
                .contains("<artifactId>tare-core")
                .doesNotContainPattern("\n      <artifactId>(jackson|asm|picocli|tare-reporter)");
    }

    private static void unpack(Path jar, Path folder) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.isDirectory() && !entry.getName().matches("META-INF/.*|module-info.class")) {
                    Path file = folder.resolve(entry.getName());
                    Files.createDirectories(file.getParent());
                    Files.copy(zip.getInputStream(entry), file, StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
    }
}

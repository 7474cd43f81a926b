package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The artifact {@code tare-profilers} by itself, under stock JMH. */
class LibraryIT {
    @TempDir
    Path folder;

    @Test
    void itHoldsNothingOfTheProgramAndNoLibraryUnderItsOwnName() throws IOException {
        try (ZipFile jar = new ZipFile(Shell.PROFILERS.toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
                    .contains("dev/tare/jmh/Timer.class")
                    .allMatch(name -> name.matches("dev/tare/(jmh|reporter|internal/shaded/(jackson|asm))/.*"));
        }
        assertThat(Pattern.compile("(?m)^      <artifactId>(.*)</artifactId>\\s+<version>.*\\s+<scope>compile")
                        .matcher(Files.readString(Path.of("../jmh-plugins/dependency-reduced-pom.xml")))
                        .results()
                        .map(dependency -> dependency.group(1)))
                .containsExactlyInAnyOrder("tare-core", "commons-math3", "HdrHistogram", "jspecify");
    }

    @Test
    void everyClassOfItThatTheReporterCanUseLinks() throws Exception {
        // The jar holds only a part of jackson-databind, and verifying a class loads others that it never calls.
        List<URL> urls = new ArrayList<>();
        for (String entry : Shell.profilersAndJmh().split(File.pathSeparator, -1)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        try (ZipFile jar = new ZipFile(Shell.PROFILERS.toFile());
                URLClassLoader loader =
                        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            assertThat(jar.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> name.matches("(dev/tare/reporter/.*|.*/databind/node/\\w+Node)\\.class")))
                    .isNotEmpty()
                    .allSatisfy(
                            name -> Class.forName(name.replace('/', '.').replaceFirst("\\.class$", ""), true, loader));
        }
    }

    @Test
    void aProcessThatTheUserStartedOutlivesAProfilersProbe() throws Exception {
        Shell.Outcome outcome = new Shell(folder)
                .java(
                        List.of(
                                "-cp",
                                Shell.classPath(Shell.FIXTURES, Shell.profilersAndJmh()),
                                "dev.tare.fixtures.OwnServer"),
                        "Anchors.states -bm avgt -prof dev.tare.jmh.profile.TimerProfiler:anchor=1"
                                + " -f 1 -wi 1 -w 100ms -i 3 -r 50ms"
                                + Shell.FULL_JIT);
        Optional<ProcessHandle> server =
                ProcessHandle.of(Long.parseLong(Files.readString(folder.resolve("server.pid"))));

        try {
            assertThat(outcome.out()).as(outcome.err()).contains("tare.anchor.cost.1");
            // A process that was killed, and that no parent has waited for, is still listed but has no command.
            assertThat(server.flatMap(process -> process.info().command())).isPresent();
        } finally {
            server.ifPresent(ProcessHandle::destroyForcibly);
        }
    }
}

package dev.tare.jmh;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How the tests start a JVM. They start hundreds, each for a second or two, so the start is most of their time. */
final class ShortLivedJvm {
    /** No second compiler, and a heap that touches few pages. Forks inherit these unless they are given their own. */
    static final List<String> FLAGS = List.of(
            "-Djmh.ignoreLock=true", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmn16m", "-XX:-UsePerfData");

    /** With an archive of the classes that {@code tare.jar} loads. A JVM with another class path passes over it. */
    static final List<String> COMMAND = command("-XX:SharedArchiveFile=" + archiveClasses(), "-Xlog:cds*=off");

    private ShortLivedJvm() {}

    private static List<String> command(String... rest) {
        return Stream.of(List.of(Shell.JAVA), FLAGS, List.of(rest))
                .flatMap(List::stream)
                .toList();
    }

    private static Path archiveClasses() {
        try {
            Shell shell = new Shell(
                    Files.createDirectories(Path.of("target", "class-archive").toAbsolutePath()));
            Path archive = shell.folder().resolve("tare.jsa");
            Files.deleteIfExists(archive);
            List<String> training = new ArrayList<>(command(
                    "-XX:ArchiveClassesAtExit=" + archive, "-jar", Shell.TARE, "run", "--classpath", Shell.FIXTURES));
            training.addAll(List.of(
                    ("Counting.plain --out a.json -prof timer:anchor=0" + Shell.QUICK + Shell.FULL_JIT).split(" ")));
            shell.await(shell.start(training));
            return archive;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}

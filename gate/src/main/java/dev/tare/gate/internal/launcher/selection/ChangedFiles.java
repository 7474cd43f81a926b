package dev.tare.gate.internal.launcher.selection;

import dev.tare.core.internal.system.FileTrees;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files that differ between the folders of two builds, besides their sources and their class paths. */
final class ChangedFiles {
    static final Pattern NATIVE = Pattern.compile(".*\\.(so(\\.\\d+)*|dll|dylib|jnilib)");

    /** These count only for a benchmark that opens or names them. */
    static final Pattern DOCUMENT =
            Pattern.compile("(?i).*\\.(md|adoc|rst)|(.*/)?(\\..*|(readme|licen[cs]e|notice|change(s|log))[^/]*)");

    /** What goes into a build shows in its classes and resources, and its logs and reports always differ. */
    private static final Pattern OF_BUILD =
            Pattern.compile("(.*/)?(src/[^/]+/(java|kotlin|scala|groovy)[^/]*/.*\\.(java|kt|scala|groovy)"
                    + "|pom\\.xml|gradle\\.properties|[^/]*\\.(gradle(\\.kts)?|sbt|class))"
                    + "|((?!src/)[^/]+/)*(target|build|node_modules)/.*");

    private final Path base;
    private final Path next;
    private final List<String> names;

    ChangedFiles(BenchmarkModule before, BenchmarkModule after) {
        boolean apart = !repository(before).equals(repository(after));
        this.base = apart ? repository(before) : folder(before);
        this.next = apart ? repository(after) : folder(after);
        this.names = base.equals(next)
                ? List.of()
                : Stream.concat(list(base, before), list(next, after))
                        .distinct()
                        .sorted()
                        .filter(this::differs)
                        .toList();
    }

    /** Each by its path from the top of the build. */
    List<String> names() {
        return names;
    }

    /** The changes in a file or folder that either side has opened. One that the build has made is compared now. */
    Stream<String> in(String opened) {
        Path path = new File(opened).toPath().normalize();
        Path top = path.startsWith(next) ? next : base;
        if (base.equals(next) || !path.startsWith(top) || opened.matches(".*\\.(class|jar)")) {
            return Stream.empty();
        }
        return Files.isDirectory(path)
                ? names.stream().filter(name -> top.resolve(name).startsWith(path))
                : Stream.of(name(top, path)).filter(this::differs);
    }

    /** Whether a jar came from outside the project. */
    boolean isForeign(Path entry) {
        return !entry.startsWith(base) && !entry.startsWith(next);
    }

    /** A text of one side's without the place where that side was built. */
    String relocated(String text, boolean ofBase) {
        return text.replace((ofBase ? base : next).toString(), "");
    }

    private boolean differs(String name) {
        Path before = base.resolve(name);
        Path after = next.resolve(name);
        try {
            boolean both = Files.isRegularFile(before) && Files.isRegularFile(after);
            return both ? Files.mismatch(before, after) >= 0 : Files.exists(before) != Files.exists(after);
        } catch (IOException e) {
            return true;
        }
    }

    private static Stream<String> list(Path top, BenchmarkModule module) {
        return FileTrees.files(top, "").stream()
                .filter(file -> NATIVE.matcher(file.toString()).matches()
                        || !OF_BUILD.matcher(name(top, file)).matches())
                .filter(file -> module.classPath().entries().stream().noneMatch(file::startsWith))
                .map(file -> name(top, file));
    }

    private static String name(Path top, Path file) {
        return top.relativize(file).toString().replace(File.separatorChar, '/');
    }

    private static Path folder(BenchmarkModule module) {
        return Objects.requireNonNullElse(module.setup().folder(), Path.of(""))
                .toAbsolutePath()
                .normalize();
    }

    private static Path repository(BenchmarkModule module) {
        return Stream.iterate(folder(module), Objects::nonNull, Path::getParent)
                .filter(each -> Files.exists(each.resolve(".git")))
                .findFirst()
                .orElse(folder(module));
    }
}

package dev.tare.gate.internal.launcher.project;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.FileTrees;
import dev.tare.gate.internal.launcher.ClassPath;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;

/** Keeps a build from running a copy of the project's code that was installed on this machine at some other commit. */
final class InstalledJars {
    private InstalledJars() {}

    /** Refuses a jar from a local repository if it has classes whose sources are in this repository. */
    static void check(Path entry, Path top) {
        if (!Files.isRegularFile(entry) || !isInstalled(entry)) {
            return;
        }
        Set<String> sources = FileTrees.files(top, "").stream()
                .map(file -> file.toString().replace('\\', '/'))
                .filter(file -> file.matches(".*/(java|kotlin|scala|groovy)/.*\\.(java|kt|scala|groovy)"))
                .map(file -> file.replaceFirst(".*/src/[^/]+/[^/]+/(.*)\\.\\w+$", "$1.class"))
                .collect(Collectors.toSet());
        ClassPath.forEachFile(entry, name -> name.contains("/") && sources.contains(name), (name, code) -> {
            throw new BadInputException("the benchmarks take "
                    + name.replace(".class", "").replace('/', '.')
                    + " from the installed " + entry + ", and not from the project's sources. Make the library part of"
                    + " their build, or give a command that builds both with --build");
        });
    }

    /** Maven's {@code install} and Gradle's {@code publishToMavenLocal} leave this file, and a download does not. */
    private static boolean isInstalled(Path jar) {
        return Files.exists(jar.resolveSibling("../maven-metadata-local.xml"))
                || jar.toString().replace('\\', '/').contains("/.ivy2/local/");
    }
}

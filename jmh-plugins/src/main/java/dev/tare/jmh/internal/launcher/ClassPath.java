package dev.tare.jmh.internal.launcher;

import dev.tare.core.internal.system.BadInputException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/** The jars and folders that hold the user's benchmarks. */
public record ClassPath(List<Path> entries) {
    static final String BENCHMARK_LIST = "META-INF/BenchmarkList";

    /** A harness changes the property. */
    private static final String OWN = System.getProperty("java.class.path");

    public ClassPath {
        entries = List.copyOf(entries);
    }

    /** The class path that this JVM was started with, which holds Tare and a JMH. */
    public static ClassPath own() {
        return new ClassPath(split(OWN).toList());
    }

    /** Whether this JVM's class path has benchmarks, as it does when Tare is the main class of a benchmark jar. */
    public static boolean ownHasBenchmarks() {
        return ClassPath.class.getClassLoader().getResource(BENCHMARK_LIST) != null;
    }

    public static ClassPath ofJar(Path jar) {
        checkJar(jar);
        return new ClassPath(List.of(jar));
    }

    /** Reads a class path as {@code java -cp} does. A missing folder is ignored, since build tools list such. */
    public static ClassPath parse(String text) {
        List<Path> entries = split(text).toList();
        entries.stream()
                .filter(entry -> isJar(entry) || Files.isRegularFile(entry))
                .forEach(ClassPath::checkJar);
        return new ClassPath(entries);
    }

    ClassPath followedBy(ClassPath other) {
        return new ClassPath(Stream.concat(entries.stream(), other.entries.stream())
                .map(entry -> entry.toAbsolutePath().normalize())
                .distinct()
                .toList());
    }

    URL[] urls() {
        try {
            URL[] urls = new URL[entries.size()];
            for (int i = 0; i < urls.length; i++) {
                urls[i] = entries.get(i).toUri().toURL();
            }
            return urls;
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    private static Stream<Path> split(String text) {
        return Arrays.stream(text.strip().split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty())
                .flatMap(entry -> entry.endsWith("*")
                        ? jarsIn(Path.of(entry.substring(0, entry.length() - 1)))
                        : Stream.of(Path.of(entry)));
    }

    private static Stream<Path> jarsIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(ClassPath::isJar).sorted().toList().stream();
        } catch (IOException e) {
            throw BadInputException.cannot("list", folder, e);
        }
    }

    private static boolean isJar(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
    }

    private static void checkJar(Path jar) {
        if (Files.isDirectory(jar)) {
            return;
        }
        try {
            new JarFile(jar.toFile()).close();
        } catch (ZipException e) {
            throw new BadInputException(jar + " is not a jar, or is damaged: " + e.getMessage(), e);
        } catch (IOException e) {
            throw BadInputException.cannot("read", jar, e);
        }
    }
}

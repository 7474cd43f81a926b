package dev.tare.gate.internal.launcher;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.exchange.JvmGlobals;
import dev.tare.jmh.internal.process.TempFolder;
import dev.tare.reporter.internal.files.TextInput;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The jars and folders that hold the user's benchmarks. */
public record ClassPath(List<Path> entries) {
    public static final String BENCHMARK_LIST = "META-INF/BenchmarkList";

    /** Windows takes 32,767 characters for a whole command, and Linux 131,072 bytes for one argument. */
    private static final int LONGEST_ARGUMENT = 24_000;

    public ClassPath {
        entries = List.copyOf(entries);
    }

    /** The class path that this JVM was started with, which holds Tare and a JMH. */
    public static ClassPath own() {
        return new ClassPath(split(JvmGlobals.initialClassPath()).toList());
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
        List<Path> entries = split(text.startsWith("@") ? listedIn(Path.of(text.substring(1))) : text)
                .toList();
        entries.stream()
                .filter(entry -> isJar(entry) || Files.isRegularFile(entry))
                .forEach(ClassPath::checkJar);
        return new ClassPath(entries);
    }

    public ClassPath followedBy(ClassPath other) {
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

    /** Whether JMH's annotation processor has left its list of benchmarks in one of the entries. */
    public boolean hasBenchmarkList() {
        return has(BENCHMARK_LIST);
    }

    public boolean has(String resource) {
        try (URLClassLoader loader = new URLClassLoader(urls(), null)) {
            return loader.findResource(resource) != null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Takes a file of a jar or a folder, by its name there. */
    @FunctionalInterface
    public interface FileReader {
        void read(String name, byte[] content) throws IOException;
    }

    /** Reads the chosen files of one entry. One that does not exist has none. */
    public static void forEachFile(Path entry, Predicate<String> chosen, FileReader reader) {
        try {
            if (Files.isDirectory(entry)) {
                try (Stream<Path> files = Files.walk(entry, FileVisitOption.FOLLOW_LINKS)) {
                    for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                        String name = entry.relativize(file).toString().replace(File.separatorChar, '/');
                        if (chosen.test(name)) {
                            reader.read(name, Files.readAllBytes(file));
                        }
                    }
                }
            } else if (isJar(entry) && Files.exists(entry)) {
                try (ZipFile jar = new ZipFile(entry.toFile())) {
                    for (ZipEntry file : Collections.list(jar.entries())) {
                        if (!file.isDirectory() && chosen.test(file.getName())) {
                            reader.read(file.getName(), jar.getInputStream(file).readAllBytes());
                        }
                    }
                }
            }
        } catch (IOException e) {
            throw BadInputException.cannot("read", entry, e);
        }
    }

    /**
     * As an argument of {@code java -cp}. One that a system might refuse for its length becomes a jar that names the
     * entries.
     */
    String forCommandLine() {
        String whole = toString();
        if (whole.length() <= LONGEST_ARGUMENT) {
            return whole;
        }
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        entries.stream()
                                .map(entry -> entry.toUri().toASCIIString())
                                .collect(Collectors.joining(" ")));
        try {
            Path jar = new TempFolder().resolve("classpath.jar");
            new JarOutputStream(Files.newOutputStream(jar), manifest).close();
            return jar.toString();
        } catch (IOException e) {
            throw BadInputException.cannot("write to", System.getProperty("java.io.tmpdir"), e);
        }
    }

    public ClassPath after(Path first) {
        return new ClassPath(List.of(first)).followedBy(this);
    }

    @Override
    public String toString() {
        return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    /** A class path too long to be an argument of Tare's own, with line breaks as further separators. */
    private static String listedIn(Path file) {
        try (BufferedReader in = new BufferedReader(TextInput.open(Files.newInputStream(file)))) {
            return in.lines().map(String::strip).collect(Collectors.joining(File.pathSeparator));
        } catch (IOException e) {
            throw BadInputException.cannot("read", file, e);
        }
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

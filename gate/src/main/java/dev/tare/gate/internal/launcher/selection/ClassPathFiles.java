package dev.tare.gate.internal.launcher.selection;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.ClassPath;
import dev.tare.jmh.internal.bytecode.ClassIndex;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** The files of a class path by name, read on demand. A class for a newer release goes by the name of the plain one. */
final class ClassPathFiles implements AutoCloseable {
    private static final Pattern VERSIONED = Pattern.compile("^META-INF/versions/\\d+/");

    /** The entries of a manifest that change how the JVM runs the classes. */
    private static final List<String> SETTINGS = List.of(
            "Add-Opens", "Add-Exports", "Enable-Native-Access", "Launcher-Agent-Class", "Premain-Class", "Sealed");

    private final Set<String> manifestSettings = new HashSet<>();
    private final Map<String, List<Source>> sources = new HashMap<>();
    private final Map<Path, ZipFile> jars = new HashMap<>();
    private final Map<String, List<ClassNode>> classes = new HashMap<>();

    /** A file by its own name in a jar or a folder. */
    record Source(Path entry, String name) {}

    ClassPathFiles(ClassPath path) {
        path.entries().forEach(this::add);
    }

    Set<String> names() {
        return sources.keySet();
    }

    /** What the manifests of the jars ask of the JVM. */
    Set<String> manifestSettings() {
        return manifestSettings;
    }

    /** Every file of a name or, for a class, those in the first entry that has it. */
    List<Source> sources(String name) {
        List<Source> all = sources.getOrDefault(name, List.of());
        return name.endsWith(".class")
                ? all.stream()
                        .filter(source -> source.entry.equals(all.get(0).entry))
                        .toList()
                : all;
    }

    List<ByteBuffer> contents(String name) {
        return sources(name).stream()
                .map(source -> ByteBuffer.wrap(read(source)))
                .toList();
    }

    /**
     * The versions of a class, without debug information; none if it is missing.
     *
     * @throws IllegalArgumentException if it cannot be parsed
     */
    List<ClassNode> versions(String internalName) {
        return classes.computeIfAbsent(
                internalName,
                name -> sources(name + ".class").stream()
                        .map(source -> ClassIndex.parse(read(source), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES))
                        .toList());
    }

    @Override
    public void close() {
        jars.forEach((entry, jar) -> {
            try {
                jar.close();
            } catch (IOException e) {
                throw BadInputException.cannot("read", entry, e);
            }
        });
    }

    private void add(Path entry) {
        try {
            if (Files.isDirectory(entry)) {
                try (Stream<Path> files = Files.walk(entry, FileVisitOption.FOLLOW_LINKS)) {
                    files.filter(Files::isRegularFile)
                            .sorted()
                            .forEach(file -> add(
                                    entry, entry.relativize(file).toString().replace(File.separatorChar, '/'), true));
                }
            } else if (Files.exists(entry)
                    && entry.toString().matches("(?i).*\\.(jar|zip)")
                    && !jars.containsKey(entry)) {
                JarFile jar = new JarFile(entry.toFile(), false);
                jars.put(entry, jar);
                Attributes main = Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new)
                        .getMainAttributes();
                boolean multiRelease = Boolean.parseBoolean(main.getValue(Attributes.Name.MULTI_RELEASE));
                jar.stream()
                        .filter(file -> !file.isDirectory())
                        .map(JarEntry::getName)
                        .sorted()
                        .forEach(name -> add(entry, name, multiRelease));
                SETTINGS.stream()
                        .filter(key -> main.getValue(key) != null)
                        .forEach(key -> manifestSettings.add(key + ": " + main.getValue(key)));
                Stream.ofNullable(main.getValue(Attributes.Name.CLASS_PATH))
                        .flatMap(Pattern.compile(" +")::splitAsStream)
                        .map(entry.toUri()::resolve)
                        .filter(uri -> "file".equals(uri.getScheme()))
                        .map(Path::of)
                        .forEach(this::add);
            }
        } catch (IOException e) {
            throw BadInputException.cannot("read", entry, e);
        }
    }

    private void add(Path entry, String name, boolean multiRelease) {
        sources.computeIfAbsent(
                        multiRelease && name.startsWith("META-INF")
                                ? VERSIONED.matcher(name).replaceFirst("")
                                : name,
                        first -> new ArrayList<>(1))
                .add(new Source(entry, name));
    }

    private byte[] read(Source source) {
        ZipFile jar = jars.get(source.entry);
        try (InputStream in = jar == null
                ? Files.newInputStream(source.entry.resolve(source.name))
                : jar.getInputStream(jar.getEntry(source.name))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw BadInputException.cannot("read", source.entry, e);
        }
    }
}

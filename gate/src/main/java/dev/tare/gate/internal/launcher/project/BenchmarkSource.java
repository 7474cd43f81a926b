package dev.tare.gate.internal.launcher.project;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.FileTrees;
import dev.tare.gate.internal.launcher.tools.BuildTool;
import dev.tare.reporter.internal.files.TextInput;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A source file with benchmarks or their states.
 *
 * @param root the folder that its package's path starts from
 */
public record BenchmarkSource(Path file, Path root, boolean hasBenchmarks) {
    private static final Pattern PACKAGE = Pattern.compile("(?m)^[\\s\\uFEFF]*package\\s+([\\p{L}\\p{N}_$.]+)");
    private static final Pattern BENCHMARK =
            Pattern.compile("(?m)^(?!\\s*(\\*|//)).*@(org\\.openjdk\\.jmh\\.annotations\\.)?Benchmark\\b");
    private static final Set<String> OUTPUT_FOLDERS = Set.of("target", "build", "node_modules");

    /** Those below a project's folder, in any JVM language, leaving out what its builds have generated. */
    static List<BenchmarkSource> below(Path project) {
        return FileTrees.files(project, "").stream()
                .filter(file ->
                        file.toString().matches(".*\\.(java|kt|scala|groovy)") && !isOutput(project.relativize(file)))
                .flatMap(file -> {
                    String text = text(file);
                    boolean benchmarks = BENCHMARK.matcher(text).find();
                    return text.contains("org.openjdk.jmh.annotations") && (benchmarks || text.contains("@State"))
                            ? Stream.of(new BenchmarkSource(
                                    file, root(file, text).orElse(file.resolveSibling("")), benchmarks))
                            : Stream.empty();
                })
                .toList();
    }

    /** Empty if the file names no package. One that is not in its package's folder is its own root. */
    static Optional<Path> root(Path file, String text) {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        return PACKAGE.matcher(text)
                .results()
                .findFirst()
                .map(match -> Path.of(match.group(1).replace('.', '/')))
                .map(path -> folder.endsWith(path)
                        ? folder.resolve("../".repeat(path.getNameCount())).normalize()
                        : folder);
    }

    public static String text(Path file) {
        try (Reader in = TextInput.open(Files.newInputStream(file))) {
            StringWriter text = new StringWriter();
            in.transferTo(text);
            return text.toString();
        } catch (IOException e) {
            throw BadInputException.cannot("read", file, e);
        }
    }

    /** The folder above {@code src} or, in any other layout, the nearest one with a build file. */
    public Path module(Path project) {
        for (Path folder = root; folder != null && folder.startsWith(project); folder = folder.getParent()) {
            if (BuildTool.of(folder).isPresent() || root.startsWith(folder.resolve("src"))) {
                return project.relativize(folder);
            }
        }
        return Path.of("");
    }

    /** The name of its class, if that is named after the file. */
    public String className() {
        return root.relativize(file).toString().replaceFirst("\\.\\w+$", "").replace(File.separatorChar, '.');
    }

    /** Where a copy of it belongs under another root. */
    public BenchmarkSource movedTo(Path otherRoot) {
        return new BenchmarkSource(otherRoot.resolve(root.relativize(file)), otherRoot, hasBenchmarks);
    }

    public boolean isJava() {
        return file.toString().endsWith(".java");
    }

    /** Whether its class is in one of some folders of classes. */
    boolean isCompiledIn(List<Path> folders) {
        String name = root.relativize(file).toString().replaceFirst("\\.java$", ".class");
        return folders.stream()
                .anyMatch(folder ->
                        !Files.isDirectory(folder) ? Files.exists(folder) : Files.exists(folder.resolve(name)));
    }

    /** Whether a build made it, or has it as a resource or as the input of a test. */
    private static boolean isOutput(Path relative) {
        for (Path name : relative) {
            if (name.toString().equals("src")) {
                return relative.toString()
                        .replace(File.separatorChar, '/')
                        .matches("(.*/)?src/(\\w+/resources|it|sbt-test)/.*");
            }
            if (OUTPUT_FOLDERS.contains(name.toString())) {
                return true;
            }
        }
        return false;
    }
}

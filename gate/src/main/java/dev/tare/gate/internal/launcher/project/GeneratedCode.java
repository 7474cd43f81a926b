package dev.tare.gate.internal.launcher.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.FileTrees;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.ClassPath;
import dev.tare.gate.internal.launcher.HostLoader;
import dev.tare.gate.internal.launcher.tools.BuildFailure;
import dev.tare.jmh.internal.exchange.ForkSetup;
import dev.tare.jmh.internal.exchange.ForkSetup.JmhOption;
import dev.tare.reporter.internal.files.AtomicFile;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes compiled benchmarks ready for JMH. Whatever that takes is written outside their own folders. */
final class GeneratedCode {
    private static final String RUNNER = "org/openjdk/jmh/runner/Runner.class";
    private static final Pattern HARNESS =
            Pattern.compile("META-INF/(BenchmarkList|CompilerHints)|.*(jmh_generated/|_jmhTest).*");

    /** JMH, and the option parser of which each JMH needs its own version. */
    private static final Pattern JMH = Pattern.compile("org/openjdk/jmh/(annotations|generators|infra|profile|results"
            + "|runner|util)/.*|org/openjdk/jmh/Main\\.class|jmh\\.properties|joptsimple/.*");

    private GeneratedCode() {}

    /**
     * A module with a harness for all of its benchmarks, and for no others: its build's if that will do, and otherwise
     * one from JMH's own generator.
     */
    static BenchmarkModule complete(BenchmarkModule built, Path work) {
        Optional<String> tooOld = HostLoader.tooOldJmh(built.classPath());
        List<Path> listing = built.classPath().entries().stream()
                .filter(entry -> new ClassPath(List.of(entry)).hasBenchmarkList())
                .toList();
        boolean project = !built.sources().isEmpty();
        if (!project && tooOld.isEmpty() && !listing.isEmpty()) {
            return built;
        }
        CompiledClasses classes = new CompiledClasses(built.outputs());
        boolean reused = tooOld.isEmpty() && lists(built.outputs(), classes.runnable());
        Predicate<String> dropped = name -> HARNESS.matcher(name).matches()
                || (tooOld.isPresent() && JMH.matcher(name).matches());
        List<Path> entries = new ArrayList<>();
        for (Path entry : built.classPath().entries()) {
            boolean stale =
                    listing.contains(entry) && !(reused && built.outputs().contains(entry));
            boolean oldJmh = tooOld.filter(version -> holdsJmh(entry)).isPresent();
            entries.add(stale || oldJmh ? copy(entry, dropped, work.resolve("copy-" + entries.size())) : entry);
        }
        ClassPath path = new ClassPath(entries);
        if (!reused && !classes.runnable().isEmpty()) {
            path = generate(new Jdk(built.toolchain(), classes.usesPreview()), classes, path, work);
        }
        return built.with(built.outputs(), path)
                .with(setup(built, classes))
                .noting(tooOld
                        .map(version -> "JMH " + version + " is too old for Tare, so the benchmarks run with"
                                + " Tare's JMH and a newly generated harness.")
                        .stream()
                        .toList());
    }

    /**
     * An incremental build can leave a list that has only the classes which it compiled last, or some that are gone.
     */
    private static boolean lists(List<Path> outputs, List<String> classNames) {
        Set<String> listed = new HashSet<>();
        outputs.forEach(output -> ClassPath.forEachFile(
                output,
                ClassPath.BENCHMARK_LIST::equals,
                (name, text) -> Pattern.compile("(?m)^JMH S \\d+ (\\S+)")
                        .matcher(new String(text, UTF_8))
                        .results()
                        .forEach(found -> listed.add(found.group(1).replace('$', '.')))));
        return listed.equals(
                classNames.stream().map(name -> name.replace('$', '.')).collect(Collectors.toSet()));
    }

    private static ForkSetup setup(BenchmarkModule module, CompiledClasses classes) {
        ForkSetup given = module.setup();
        List<JmhOption> options = new ArrayList<>(given.options());
        if (module.toolchain() != null && given.values("-jvm").isEmpty()) {
            options.add(new JmhOption(
                    "-jvm", module.toolchain().resolve("bin").resolve("java").toString()));
        }
        return new ForkSetup(
                given.folder(),
                given.environment(),
                classes.usesPreview() ? List.of(Jdk.ENABLE_PREVIEW) : List.of(),
                options);
    }

    private static ClassPath generate(Jdk jdk, CompiledClasses classes, ClassPath path, Path work) {
        Path sources = work.resolve("harness-sources");
        Path harness = work.resolve("harness");
        AtomicFile.createFolder(harness);
        jdk.generateHarness(path, classes.forGenerator(), sources, harness);
        List<Path> generated = FileTrees.files(sources, ".java");
        String errors = generated.isEmpty()
                ? ""
                : jdk.compile(generated, List.of(), path, harness, jdk.preview() ? classes.release() : 0);
        if (!errors.isEmpty()) {
            throw new BuildFailure("the harness that JMH generated does not compile", errors);
        }
        return path.after(harness);
    }

    /** A jar stays a jar, since its manifest may matter. */
    private static Path copy(Path entry, Predicate<String> dropped, Path copy) {
        AtomicFile.createFolder(copy);
        Path target = Files.isDirectory(entry) ? copy : copy.resolve(String.valueOf(entry.getFileName()));
        try (FileSystem jar =
                target.equals(copy) ? null : FileSystems.newFileSystem(target, Map.of("create", "true"))) {
            Path root = jar == null ? copy : jar.getPath("/");
            ClassPath.forEachFile(entry, dropped.negate(), (name, content) -> {
                Path file = root.resolve(name).normalize();
                if (file.startsWith(root)) {
                    Files.createDirectories(file.getParent());
                    Files.write(file, content);
                }
            });
            return target;
        } catch (IOException e) {
            throw BadInputException.cannot("write", target, e);
        }
    }

    private static boolean holdsJmh(Path entry) {
        return Stream.of(RUNNER, "joptsimple/OptionParser.class").anyMatch(new ClassPath(List.of(entry))::has);
    }
}

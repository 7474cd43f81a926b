package dev.tare.gate.internal.launcher.commits;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.FileTrees;
import dev.tare.core.internal.text.Words;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.ClassPath;
import dev.tare.gate.internal.launcher.project.BenchmarkSource;
import dev.tare.gate.internal.launcher.project.ProjectBuild;
import dev.tare.gate.internal.launcher.tools.BuildFailure;
import dev.tare.jmh.internal.exchange.ForkSetup;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The source files of the new side's benchmarks that the base lacks, or has in another version. They are all that the
 * sides share. Classes are not shared, since a compiler copies constants and inline functions into them.
 */
final class SharedBenchmarks {
    private static final int MOST_NAMED = 5;
    private static final Pattern CLASS = Pattern.compile("\\bclass\\s+([\\p{L}\\w$]+)");

    private final ProjectBuild next;
    private final List<BenchmarkSource> differing;
    private final Set<BenchmarkSource> absent;

    /** The modules in which the base has benchmarks of its own, and whose build can therefore compile more. */
    private final Set<Path> ready;

    SharedBenchmarks(ProjectBuild next, List<BenchmarkSource> sources, ProjectBuild base) {
        this.next = next;
        List<BenchmarkSource> own = base.plan().sources(base.project());
        Map<Path, String> texts = own.stream()
                .collect(Collectors.toMap(BenchmarkSource::file, source -> BenchmarkSource.text(source.file())));
        this.differing = sources.stream()
                .filter(source -> !BenchmarkSource.text(source.file()).equals(texts.get(in(base, source.file()))))
                .toList();
        this.absent = differing.stream()
                .filter(source -> !texts.containsKey(in(base, source.file())))
                .collect(Collectors.toSet());
        this.ready = own.stream().map(source -> source.module(base.project())).collect(Collectors.toSet());
    }

    boolean isEmpty() {
        return differing.isEmpty();
    }

    boolean areTheFirst() {
        return ready.isEmpty();
    }

    /** The simple names of the classes that the files declare. */
    Set<String> classNames() {
        return differing.stream()
                .flatMap(source ->
                        CLASS.matcher(BenchmarkSource.text(source.file())).results())
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
    }

    String identity() {
        return differing.stream()
                .map(source -> next.top().relativize(source.file()) + "\0" + BenchmarkSource.text(source.file()))
                .collect(Collectors.joining("\0"));
    }

    /**
     * Builds the base with as many of the files as compile against it.
     *
     * @param after the new side's modules
     * @param reset gives the base's checkout back as it was
     */
    List<BenchmarkModule> build(ProjectBuild base, List<BenchmarkModule> after, Path generated, Runnable reset) {
        Map<Boolean, List<BenchmarkSource>> byModule = differing.stream()
                .collect(Collectors.partitioningBy(source -> ready.contains(source.module(next.project()))));
        List<BenchmarkSource> used = new ArrayList<>(byModule.getOrDefault(true, List.of()));
        List<BenchmarkModule> modules = new ArrayList<>(
                ready.isEmpty() && !isEmpty()
                        ? base.compile(List.of())
                        : withMost(
                                used,
                                () -> {
                                    used.forEach(source -> copy(source, base));
                                    return base.benchmarks(base.plan().sources(base.project()), generated);
                                },
                                reset));
        List<BenchmarkModule> own = List.copyOf(modules);
        for (BenchmarkModule module : after) {
            List<BenchmarkSource> files = byModule.getOrDefault(false, List.of()).stream()
                    .filter(source -> source.isJava() && module.sources().contains(source.file()))
                    .collect(Collectors.toCollection(ArrayList::new));
            Path work = generated.resolve("shared-" + modules.size());
            modules.addAll(withMost(
                    files,
                    () -> files.isEmpty() ? List.of() : List.of(beside(base, own, module, files, work)),
                    () -> FileTrees.delete(work)));
            used.addAll(files);
        }
        List<String> notes = notes(used);
        return modules.stream().map(module -> module.noting(notes)).toList();
    }

    /** Takes the files that a failed build names off the list, or all if it names none, until the build succeeds. */
    private static List<BenchmarkModule> withMost(
            List<BenchmarkSource> files, Supplier<List<BenchmarkModule>> build, Runnable reset) {
        while (true) {
            try {
                return build.get();
            } catch (BuildFailure failure) {
                if (files.isEmpty()) {
                    throw failure;
                }
                if (!files.removeIf(source ->
                        failure.errors().contains(File.separator + source.file().getFileName()))) {
                    files.clear();
                }
                reset.run();
            }
        }
    }

    /**
     * Compiles the files of a module that the base cannot build against the base's classes and the module's libraries.
     */
    private BenchmarkModule beside(
            ProjectBuild base,
            List<BenchmarkModule> own,
            BenchmarkModule module,
            List<BenchmarkSource> files,
            Path work) {
        List<BenchmarkSource> copies = new ArrayList<>();
        for (BenchmarkSource source : files) {
            BenchmarkSource copy = source.movedTo(work.resolve("sources"));
            write(source, copy.file());
            copies.add(copy);
        }
        List<Path> path = Stream.concat(
                        own.stream().flatMap(each -> each.classPath().entries().stream()),
                        module.classPath().entries().stream().filter(entry -> !entry.startsWith(next.work())))
                .distinct()
                .toList();
        ForkSetup setup = module.setup();
        Path folder = in(base, requireNonNull(setup.folder()));
        return ProjectBuild.compileAgainst(
                own.stream().flatMap(each -> each.outputs().stream()).toList(),
                new BenchmarkModule(
                        copies.stream().map(BenchmarkSource::file).toList(),
                        List.of(),
                        new ClassPath(path),
                        module.toolchain(),
                        new ForkSetup(
                                Files.isDirectory(folder) ? folder : base.top(),
                                setup.environment(),
                                setup.flags(),
                                setup.options()),
                        List.of()),
                copies,
                work);
    }

    private List<String> notes(List<BenchmarkSource> used) {
        List<String> notes = new ArrayList<>();
        String unused = names(source -> !used.contains(source));
        if (!unused.isEmpty()) {
            notes.add(unused + " of the new side cannot be compiled against the base. The base ran its own version,"
                    + " and what it lacks is listed as added.");
        }
        String edited = names(source -> used.contains(source) && !absent.contains(source));
        if (!edited.isEmpty()) {
            notes.add("Both sides ran the new " + edited + ", so a change inside it is not compared.");
        }
        return notes;
    }

    private String names(Predicate<BenchmarkSource> chosen) {
        return Words.list(
                differing.stream()
                        .filter(chosen)
                        .map(source -> String.valueOf(source.file().getFileName()))
                        .toList(),
                MOST_NAMED);
    }

    private void copy(BenchmarkSource source, ProjectBuild base) {
        write(source, in(base, source.file()));
    }

    private static void write(BenchmarkSource source, Path target) {
        try {
            Files.createDirectories(target.getParent());
            Files.copy(source.file(), target, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw BadInputException.cannot("write", target, e);
        }
    }

    private Path in(ProjectBuild base, Path ofNext) {
        return base.top().resolve(next.top().relativize(ofNext));
    }
}

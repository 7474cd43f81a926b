package dev.tare.jmh.internal.launcher.build;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.Executables;
import dev.tare.core.internal.system.FileTrees;
import dev.tare.core.internal.text.Words;
import dev.tare.jmh.internal.launcher.ClassPath;
import dev.tare.jmh.internal.launcher.Git;
import dev.tare.reporter.internal.files.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Both sides of {@code ab --git}, built away from the user's tree.
 *
 * @param notes what the reader of the comparison must know about them
 */
public record GitSides(ClassPath base, ClassPath next, List<String> notes) {
    private static final String DONE = "built";

    /** One revision in the cache. */
    private record Checkout(Revision revision, Path folder, Path project) {}

    /** Builds {@code BASE[..NEW]} of the project in the working folder. */
    public static GitSides of(String range, BuildPlan plan) {
        Git git = new Git(Path.of(""));
        if (Executables.find("git").isEmpty()) {
            throw new BadInputException("--git needs git, which is not on the PATH; install it");
        }
        Path top = Path.of(git.ask("rev-parse", "--show-toplevel")
                .orElseThrow(
                        () -> new BadInputException("--git needs a git repository; run it in your project's folder")));
        String prefix = git.ask("rev-parse", "--show-prefix").orElse("");
        List<Revision> revisions = Revision.of(range, top);
        try {
            Checkout next = checkOut(revisions.get(1), prefix, plan);
            List<BenchmarkSource> sources = plan.sources(next.project);
            Map<Path, Set<String>> sets = BuildPlan.sourceSets(sources, next.project);
            Built built = build(next, sets, plan);
            ClassPath nextPath = cached(
                    next.folder.resolve("harness"),
                    work -> Targets.withHarness(built, sources, plan.libraries(), work));
            Checkout base = checkOut(revisions.get(0), prefix, plan);
            // A module that the change adds has nothing to build in the base, so it is given all of the base's.
            Built old = build(
                    base,
                    sets.keySet().stream().allMatch(module -> Files.isDirectory(base.project.resolve(module)))
                            ? sets
                            : Map.of(),
                    plan);
            Path against = next.folder.resolve("against-" + base.folder.getFileName() + "-"
                    + old.classPath().hashCode());
            ClassPath basePath =
                    cached(against, work -> link(sources, old, jars(built, next).followedBy(plan.libraries()), work));
            return new GitSides(basePath, nextPath, notes(base, next, sources, against));
        } catch (IOException e) {
            throw BadInputException.cannot("check out", range, e);
        }
    }

    private static Checkout checkOut(Revision revision, String prefix, BuildPlan plan) throws IOException {
        Path folder = BuildCache.entry(
                revision.identity(),
                prefix,
                String.valueOf(plan.command()),
                plan.output(),
                plan.modules(),
                plan.libraries());
        Path tree = folder.resolve("tree");
        if (Files.notExists(folder.resolve("checked-out"))) {
            FileTrees.delete(tree);
            revision.checkOut(tree);
            Files.createFile(folder.resolve("checked-out"));
        }
        return new Checkout(revision, folder, tree.resolve(prefix));
    }

    private static Built build(Checkout checkout, Map<Path, Set<String>> sets, BuildPlan plan) {
        Path done = checkout.folder.resolve(DONE + "-" + sets.toString().hashCode());
        if (Files.notExists(done)) {
            plan.build(checkout.revision.description(), checkout.project, sets, checkout.folder)
                    .write(done);
        }
        return Built.read(done);
    }

    private static ClassPath cached(Path work, Function<Path, ClassPath> make) {
        if (Files.notExists(work.resolve(DONE))) {
            FileTrees.delete(work);
            AtomicFile.createFolder(work);
            new Built(List.of(), make.apply(work)).write(work.resolve(DONE));
        }
        return Built.read(work.resolve(DONE)).classPath();
    }

    /** The new side's libraries, for benchmarks that bring their own. None of its own code may reach the base. */
    private static ClassPath jars(Built built, Checkout next) {
        return new ClassPath(built.classPath().entries().stream()
                .filter(entry -> !entry.startsWith(next.folder))
                .toList());
    }

    /**
     * Compiles the new side's benchmarks against the base. Their helpers come with them, except from main sources,
     * where a helper cannot be told from the code that is measured. A file that does not compile is listed and left
     * out.
     */
    private static ClassPath link(List<BenchmarkSource> sources, Built base, ClassPath libraries, Path work) {
        List<Path> roots = sources.stream()
                .filter(source -> !source.sourceSet().equals("main"))
                .map(BenchmarkSource::root)
                .distinct()
                .toList();
        ClassPath path = new ClassPath(roots.stream()
                        .map(root -> root.resolveSibling("resources"))
                        .toList())
                .followedBy(base.classPath())
                .followedBy(libraries);
        Path classes = work.resolve("benchmarks");
        List<Path> compiled = compileMost(
                sources.stream()
                        .filter(BenchmarkSource::isJava)
                        .map(BenchmarkSource::file)
                        .toList(),
                roots,
                path,
                classes);
        AtomicFile.write(
                work.resolve("unlinked"),
                out -> out.write(Words.list(sources.stream()
                        .filter(source -> source.hasBenchmarks() && !compiled.contains(source.file()))
                        .map(source -> String.valueOf(source.file().getFileName()))
                        .toList())));
        return Harnesses.generate(new ClassPath(base.outputs()).after(classes).entries(), path.after(classes), work);
    }

    /** Leaves out the files with errors until the rest compile. An error in a helper is traced by trying each alone. */
    private static List<Path> compileMost(List<Path> files, List<Path> roots, ClassPath path, Path classes) {
        Javac.Outcome outcome =
                files.isEmpty() ? new Javac.Outcome("", Set.of()) : Javac.compile(files, roots, path, classes);
        if (!outcome.failed()) {
            return files;
        }
        FileTrees.delete(classes);
        List<Path> rest =
                files.stream().filter(file -> !outcome.faulty().contains(file)).toList();
        return rest.size() < files.size()
                ? compileMost(rest, roots, path, classes)
                : files.stream()
                        .filter(file -> !Javac.compile(List.of(file), roots, path.after(classes), classes)
                                .failed())
                        .toList();
    }

    private static List<String> notes(Checkout base, Checkout next, List<BenchmarkSource> sources, Path against)
            throws IOException {
        List<String> notes = new ArrayList<>(List.of("The base is " + base.revision.description()
                + ", and the new side " + next.revision.description() + "."));
        String unlinked = Files.readString(against.resolve("unlinked"));
        if (!unlinked.isEmpty()) {
            notes.add(unlinked + " of the new side cannot be compiled against the base. The base ran its"
                    + " own version, and what it lacks is listed as added.");
        }
        List<String> edited = new ArrayList<>();
        for (BenchmarkSource source : sources) {
            Path old = base.project.resolve(next.project.relativize(source.file()));
            String name = String.valueOf(source.file().getFileName());
            if (Files.exists(old)
                    && Files.mismatch(old, source.file()) >= 0
                    && !List.of(unlinked.split(", | and ", -1)).contains(name)) {
                edited.add(name);
            }
        }
        if (!edited.isEmpty()) {
            notes.add("Both sides ran the new " + Words.list(edited) + ", so a change inside it is not compared.");
        }
        return notes;
    }
}

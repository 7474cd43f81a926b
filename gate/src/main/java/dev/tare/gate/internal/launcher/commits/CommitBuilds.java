package dev.tare.gate.internal.launcher.commits;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.FileTrees;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.Git;
import dev.tare.gate.internal.launcher.project.BenchmarkSource;
import dev.tare.gate.internal.launcher.project.BuildPlan;
import dev.tare.gate.internal.launcher.project.ProjectBuild;
import dev.tare.gate.internal.launcher.rules.ProjectRules;
import dev.tare.gate.internal.launcher.tools.ModuleFile;
import dev.tare.jmh.internal.process.Executables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Builds revisions of the project in the working folder, each in a checkout of its own that is cached. */
public final class CommitBuilds {
    private static final String MODULES = "modules";

    private final Path top;
    private final String prefix;
    private final BuildPlan plan;

    /**
     * The two sides of a comparison.
     *
     * @param base no module if it has no benchmarks, and none of the new side's compiles against it
     * @param firstBenchmarks whether the base has no benchmarks by itself
     * @param sharedClasses the simple names of the classes whose new or edited source both sides got
     * @param accepted the values of the trailer {@code Tare-Accept} in the commits between the two
     * @param commits names the two, if they were built from commits, and is otherwise empty
     */
    public record Sides(
            List<BenchmarkModule> base,
            List<BenchmarkModule> next,
            List<String> notes,
            boolean firstBenchmarks,
            Set<String> sharedClasses,
            List<String> accepted,
            String commits) {
        /** Two builds of which no more is known. */
        public Sides(List<BenchmarkModule> base, List<BenchmarkModule> next, List<String> notes) {
            this(base, next, notes, false, Set.of(), List.of(), "");
        }
    }

    public CommitBuilds(BuildPlan plan) {
        if (Executables.find("git").isEmpty()) {
            throw new BadInputException("building a commit needs git, which is not on the PATH; install it");
        }
        Git git = new Git(Path.of(""));
        this.top = git.top()
                .orElseThrow(
                        () -> new BadInputException("this is no git repository; run Tare in your project's folder"));
        this.prefix = git.ask("rev-parse", "--show-prefix").orElse("");
        this.plan = plan;
    }

    /** Builds {@code BASE[..NEW]}. */
    public Sides sides(String range) {
        List<Revision> revisions = Revision.of(range, top);
        return sides(revisions.get(0), revisions.get(1));
    }

    /** Builds each revision with its own build, and the base with the new side's benchmarks as far as they compile. */
    public Sides sides(Revision older, Revision newer) {
        ProjectBuild next = checkedOut(newer, "");
        List<BenchmarkSource> sources = plan.requireSources(next.project());
        List<BenchmarkModule> after = cached(next, () -> next.benchmarks(sources, generated(next)));

        ProjectBuild plain = checkedOut(older, "");
        SharedBenchmarks shared = new SharedBenchmarks(next, sources, plain);
        ProjectBuild base = shared.isEmpty() ? plain : checkedOut(older, shared.identity());
        List<BenchmarkModule> before =
                cached(base, () -> shared.build(base, after, generated(base), () -> checkOut(older, base)));
        return new Sides(
                before.stream()
                        .filter(module -> module.classPath().hasBenchmarkList())
                        .toList(),
                after,
                Stream.of(
                                List.of("The base is " + older.description() + ", and the new side "
                                        + newer.description() + "."),
                                rules(plain).equals(rules(next))
                                        ? List.<String>of()
                                        : List.of("This change edits " + ProjectRules.FILE
                                                + ", which sets the rules that it is judged by."),
                                BenchmarkModule.notes(Stream.concat(after.stream(), before.stream())
                                        .toList()))
                        .flatMap(List::stream)
                        .toList(),
                shared.areTheFirst(),
                shared.classNames(),
                accepted(older, newer),
                older.commit() + ".." + newer.commit() + newer.changes());
    }

    private static String rules(ProjectBuild build) {
        Path file = build.project().resolve(ProjectRules.FILE);
        return Files.isRegularFile(file) ? BenchmarkSource.text(file) : "";
    }

    private List<String> accepted(Revision older, Revision newer) {
        return new Git(top)
                .ask(
                        "log",
                        "--no-show-signature",
                        "--format=%(trailers:key=Tare-Accept,valueonly,unfold)",
                        older.commit() + ".." + newer.commit(),
                        "--")
                .orElse("")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .distinct()
                .toList();
    }

    /** The variant tells checkouts of one revision apart that get other files. */
    private ProjectBuild checkedOut(Revision revision, String variant) {
        try {
            Path folder = BuildCache.entry(revision.identity(), variant, prefix, plan.identity());
            Path tree = folder.resolve("tree");
            ProjectBuild build = new ProjectBuild(revision.description(), tree, tree.resolve(prefix), plan, folder);
            // What a build that failed or was interrupted has left must not reach the next one.
            if (Files.notExists(folder.resolve(MODULES))
                    && (Files.notExists(folder.resolve("checked-out")) || Files.exists(folder.resolve("build.log")))) {
                checkOut(revision, build);
            }
            return build;
        } catch (IOException e) {
            throw BadInputException.cannot("check out", revision.description(), e);
        }
    }

    private static void checkOut(Revision revision, ProjectBuild build) {
        try {
            Path done = build.work().resolve("checked-out");
            Stream.of(done, build.top(), generated(build)).forEach(FileTrees::delete);
            Checkout.write(revision, build.top());
            Files.createFile(done);
        } catch (IOException e) {
            throw BadInputException.cannot("check out", revision.description(), e);
        }
    }

    private static Path generated(ProjectBuild build) {
        return build.work().resolve("generated");
    }

    private static List<BenchmarkModule> cached(ProjectBuild build, Supplier<List<BenchmarkModule>> make) {
        Path file = build.work().resolve(MODULES);
        if (Files.notExists(file)) {
            ModuleFile.write(make.get(), file);
        }
        return ModuleFile.read(file);
    }

    /** The two commits of {@code OLD..NEW}, of which the first must lead to the second. NEW is HEAD unless given. */
    public List<Revision> ends(String range) {
        String[] names = range.split("\\.{2,3}", 2);
        Git git = new Git(top);
        Revision old = Revision.named(git, names[0]);
        Revision next = Revision.named(git, names.length == 2 && !names[1].isEmpty() ? names[1] : "HEAD");
        if (old.commit().equals(next.commit())
                || git.ask("merge-base", "--is-ancestor", old.commit(), next.commit())
                        .isEmpty()) {
            throw new BadInputException(
                    old.description() + " does not come before " + next.description() + "; write OLD..NEW");
        }
        return List.of(old, next);
    }
}

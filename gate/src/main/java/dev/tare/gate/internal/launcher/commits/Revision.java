package dev.tare.gate.internal.launcher.commits;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.Git;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;

/**
 * A commit of the user's repository, or the working tree.
 *
 * @param top the repository's folder
 * @param changes the paths at which the working tree differs from the commit; none for the commit itself
 */
public record Revision(Path top, String commit, List<String> changes, String description) {
    private static final int SHORT = 10;
    private static final String SUBMODULE_MODE = "160000";

    /** The base and the new side of {@code BASE[..NEW]}. A branch as the base stands for where the new side left it. */
    static List<Revision> of(String range, Path top) {
        Git git = new Git(top);
        String[] names = range.split("\\.{2,3}", 2);
        Revision next = names.length == 2 && !names[1].isEmpty() ? named(git, names[1]) : workingTree(git);
        Revision base = named(git, names[0]);
        if (!range.contains("...")
                && (names[0].equals("HEAD")
                        || !git.ask("rev-parse", "--symbolic-full-name", names[0])
                                .orElse("")
                                .matches("refs/(heads|remotes)/.*"))) {
            return List.of(base, next);
        }
        String fork = git.ask("merge-base", base.commit, next.commit)
                .orElseThrow(() -> new BadInputException(names[0] + " has no merge base with the new side"
                        + remedy(git, "; name a commit in its place")));
        return List.of(
                new Revision(
                        top, fork, List.of(), fork.substring(0, SHORT) + " (the merge base with " + names[0] + ")"),
                next);
    }

    public static Revision named(Git git, String name) {
        String commit = Optional.of(name)
                .filter(given -> !given.startsWith("-"))
                .flatMap(given -> git.ask("rev-parse", "--verify", "--quiet", given + "^{commit}"))
                .orElseThrow(() -> new BadInputException(
                        "git knows no commit '" + name + "'" + remedy(git, "; fetch it, or see git branch --all")));
        return new Revision(
                git.folder(),
                commit,
                List.of(),
                commit.substring(0, SHORT) + (commit.startsWith(name) ? "" : " (" + name + ")"));
    }

    private static Revision workingTree(Git git) {
        String head = named(git, "HEAD").commit;
        List<String> changes = WorkingTree.changes(git);
        return new Revision(
                git.folder(),
                head,
                changes,
                head.substring(0, SHORT) + (changes.isEmpty() ? "" : " with uncommitted changes"));
    }

    private static String remedy(Git git, String otherwise) {
        return git.ask("rev-parse", "--is-shallow-repository").orElse("").equals("true")
                ? " in this shallow clone; run git fetch --unshallow, or check out with fetch-depth: 0"
                : otherwise;
    }

    /** What tells its content, and the version that a build may take from its tags, from any other revision's. */
    String identity() throws IOException {
        StringBuilder identity = new StringBuilder(commit)
                .append(new Git(top).ask("describe", "--tags", commit).orElse(""));
        for (String change : changes) {
            Path file = top.resolve(change);
            identity.append('\0')
                    .append(change)
                    .append(Files.isRegularFile(file) ? UUID.nameUUIDFromBytes(Files.readAllBytes(file)) : "-");
        }
        for (Revision submodule : submodules().values()) {
            identity.append('\0').append(submodule.identity());
        }
        return identity.toString();
    }

    /** By their paths. One that the user has never fetched is empty in their tree too, and is left out. */
    Map<String, Revision> submodules() {
        Map<String, Revision> submodules = new TreeMap<>();
        for (String entry :
                new Git(top).ask("ls-tree", "-r", "-d", "-z", commit).orElse("").split("\0", -1)) {
            String[] fields = entry.split("[ \t]", 4);
            if (fields[0].equals(SUBMODULE_MODE) && !changes.contains(fields[3])) {
                repositoryOf(fields[3]).ifPresent(git -> {
                    if (git.ask("cat-file", "-e", fields[2]).isEmpty()) {
                        throw new BadInputException(description + " needs the commit " + fields[2].substring(0, SHORT)
                                + " of the submodule " + fields[3] + "; fetch it there");
                    }
                    submodules.put(
                            fields[3], new Revision(git.folder(), fields[2], List.of(), "the submodule " + fields[3]));
                });
            }
        }
        changes.stream()
                .filter(change -> Files.exists(top.resolve(change).resolve(".git")))
                .forEach(change -> submodules.put(change, workingTree(new Git(top.resolve(change)))));
        return submodules;
    }

    /** Git keeps the repository of a submodule that a later commit has removed. */
    private Optional<Git> repositoryOf(String submodule) {
        return Files.exists(top.resolve(submodule).resolve(".git"))
                ? Optional.of(new Git(top.resolve(submodule)))
                : new Git(top)
                        .ask("rev-parse", "--git-path", "modules/" + submodule)
                        .map(top::resolve)
                        .filter(Files::isDirectory)
                        .map(Git::new);
    }
}

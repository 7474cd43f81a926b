package dev.tare.jmh.internal.launcher.build;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.FileTrees;
import dev.tare.jmh.internal.launcher.Git;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A commit of the user's repository, or the working tree.
 *
 * @param top the repository's folder
 * @param changes the paths at which the working tree differs from the commit; none for the commit itself
 */
record Revision(Path top, String commit, List<String> changes, String description) {
    private static final int SHORT = 10;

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

    private static Revision named(Git git, String name) {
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
        List<String> changes = Stream.of(git.ask("status", "--porcelain", "-z", "--untracked-files=all", "--no-renames")
                        .orElse("")
                        .split("\0", -1))
                .filter(line -> line.length() > 3)
                .map(line -> line.substring(3))
                .toList();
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

    /** What tells its content from that of any other revision. */
    String identity() throws IOException {
        StringBuilder identity = new StringBuilder(commit);
        for (String change : changes) {
            Path file = top.resolve(change);
            identity.append('\0')
                    .append(change)
                    .append(Files.isRegularFile(file) ? UUID.nameUUIDFromBytes(Files.readAllBytes(file)) : "-");
        }
        return identity.toString();
    }

    /**
     * Checks it out as a repository of its own that borrows the user's objects, since builds may ask git for a version.
     */
    void checkOut(Path folder) throws IOException {
        Git source = new Git(top);
        Git copy = new Git(Files.createDirectories(folder));
        copy.ask(
                "init",
                "--quiet",
                "--object-format="
                        + source.ask("rev-parse", "--show-object-format").orElse("sha1"));
        Files.writeString(
                Files.createDirectories(folder.resolve(".git/objects/info")).resolve("alternates"),
                gitPath(source, "objects") + "\n");
        if (Files.exists(gitPath(source, "shallow"))) {
            Files.copy(gitPath(source, "shallow"), folder.resolve(".git/shallow"));
        }
        if (copy.ask("-c", "core.hooksPath=.git/none", "checkout", "--quiet", "--detach", commit)
                .isEmpty()) {
            throw new IOException("git cannot check out " + description);
        }
        for (String change : changes) {
            Path target = folder.resolve(change);
            FileTrees.delete(target);
            if (Files.exists(top.resolve(change), LinkOption.NOFOLLOW_LINKS)) {
                Files.createDirectories(target.getParent());
                Files.copy(top.resolve(change), target, StandardCopyOption.COPY_ATTRIBUTES, LinkOption.NOFOLLOW_LINKS);
            }
        }
    }

    private Path gitPath(Git git, String name) {
        return top.resolve(git.ask("rev-parse", "--git-path", name).orElse(".git/" + name));
    }
}

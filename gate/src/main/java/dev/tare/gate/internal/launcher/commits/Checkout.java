package dev.tare.gate.internal.launcher.commits;

import dev.tare.core.internal.system.FileTrees;
import dev.tare.core.internal.text.Words;
import dev.tare.gate.internal.launcher.Git;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Copies a revision into a repository of its own that borrows the user's objects, since builds may ask git. */
final class Checkout {
    private Checkout() {}

    /** Fills a new folder with the revision's files, tags and branches, and with the submodules that the user has. */
    static void write(Revision revision, Path folder) throws IOException {
        Git source = new Git(revision.top());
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
        String refs = source.ask(
                        "for-each-ref", "--format=%(objectname) %(refname)", "refs/heads", "refs/remotes", "refs/tags")
                .orElse("");
        Files.writeString(folder.resolve(".git/packed-refs"), refs.isEmpty() ? "" : refs + "\n");
        fetchMissingFiles(source, revision);
        boolean done = copy.ask("-c", "core.hooksPath=.git/none", "checkout", "--quiet", "--detach", revision.commit())
                .isPresent();
        verify(source, revision, folder, done);
        for (String change : revision.changes()) {
            Path from = revision.top().resolve(change);
            Path target = folder.resolve(change);
            FileTrees.delete(target);
            if (Files.exists(from, LinkOption.NOFOLLOW_LINKS)) {
                Files.createDirectories(target.getParent());
                Files.copy(from, target, StandardCopyOption.COPY_ATTRIBUTES, LinkOption.NOFOLLOW_LINKS);
            }
        }
        for (Map.Entry<String, Revision> submodule : revision.submodules().entrySet()) {
            write(submodule.getValue(), folder.resolve(submodule.getKey()));
        }
    }

    /**
     * A partial clone fetches a file when it is first read. A diff from the empty tree reads all of a commit's in one
     * request.
     */
    private static void fetchMissingFiles(Git source, Revision revision) {
        if (source.ask("config", "--get-regexp", "^(remote\\..*\\.promisor|extensions\\.partialclone)$")
                .isPresent()) {
            source.ask("hash-object", "-t", "tree", "--stdin")
                    .ifPresent(empty -> source.ask(
                            "diff", "--shortstat", "--no-ext-diff", "--no-textconv", empty, revision.commit(), "--"));
        }
    }

    /**
     * Git can leave out a file whose content it cannot read, and still succeed. That is harmless only if the user's own
     * tree lacks the very same file.
     *
     * @param done whether git has reported success
     */
    private static void verify(Git source, Revision revision, Path folder, boolean done) throws IOException {
        Predicate<String> lacking = entry -> Files.notExists(folder.resolve(path(entry)), LinkOption.NOFOLLOW_LINKS);
        List<String> missing = new ArrayList<>(source.list("ls-tree", "-r", "-z", revision.commit()).stream()
                .filter(entry -> entry.contains(" blob "))
                .filter(lacking)
                .toList());
        if (!done && missing.isEmpty()) {
            throw new IOException("git has refused to");
        }
        if (!missing.isEmpty()) {
            Set<String> ofHead = Set.copyOf(source.list("ls-tree", "-r", "-z", "HEAD"));
            missing.removeIf(entry -> ofHead.contains(entry)
                    && Files.notExists(revision.top().resolve(path(entry)), LinkOption.NOFOLLOW_LINKS));
        }
        if (!missing.isEmpty()) {
            throw new IOException("git has no content for "
                    + Words.list(missing.stream().map(Checkout::path).toList(), 3)
                    + ". If this is a partial clone, make its remote reachable or clone without --filter");
        }
    }

    private static String path(String treeEntry) {
        return treeEntry.substring(treeEntry.indexOf('\t') + 1);
    }

    private static Path gitPath(Git git, String name) {
        return git.folder().resolve(git.ask("rev-parse", "--git-path", name).orElse(".git/" + name));
    }
}

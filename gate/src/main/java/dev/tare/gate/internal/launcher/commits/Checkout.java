package dev.tare.gate.internal.launcher.commits;

import dev.tare.core.internal.system.FileTrees;
import dev.tare.gate.internal.launcher.Git;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;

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
        if (copy.ask("-c", "core.hooksPath=.git/none", "checkout", "--quiet", "--detach", revision.commit())
                .isEmpty()) {
            throw new IOException("git cannot check out " + revision.description());
        }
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

    private static Path gitPath(Git git, String name) {
        return git.folder().resolve(git.ask("rev-parse", "--git-path", name).orElse(".git/" + name));
    }
}

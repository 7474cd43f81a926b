package dev.tare.gate.internal.launcher.commits;

import dev.tare.gate.internal.launcher.Git;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds where a working tree differs from its commit, also where git has been told not to look. */
final class WorkingTree {
    private WorkingTree() {}

    /** The paths from the top of the repository. */
    static List<String> changes(Git git) {
        return Stream.concat(
                        git
                                .list(
                                        "status",
                                        "--porcelain",
                                        "-z",
                                        "--untracked-files=all",
                                        "--no-renames",
                                        "--ignore-submodules=none")
                                .stream()
                                .map(line -> line.substring(3)),
                        git.list("ls-files", "-v", "--stage", "-z").stream()
                                .map(entry -> entry.split("[ \t]", 5))
                                .filter(entry -> isHiddenChange(git, entry[0], entry[2], entry[4]))
                                .map(entry -> entry[4]))
                .distinct()
                .toList();
    }

    /**
     * Whether a file that is marked {@code assume-unchanged} or {@code skip-worktree} has changed.
     *
     * @param tag in lower case for the first mark, and S for the second, with which a sparse checkout also marks the
     *     files that it lacks
     */
    private static boolean isHiddenChange(Git git, String tag, String blob, String path) {
        boolean skipped = tag.equalsIgnoreCase("S");
        if (!skipped && !Character.isLowerCase(tag.charAt(0))) {
            return false;
        }
        Path file = git.folder().resolve(path);
        return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                ? !git.require("hash-object", "--", path).strip().equals(blob)
                : !skipped && Files.notExists(file, LinkOption.NOFOLLOW_LINKS);
    }
}

package dev.tare.core.internal.system;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Lists and deletes whole folders. Neither follows a link, and both go on past what they may not touch. */
public final class FileTrees {
    private FileTrees() {}

    /** The files below a folder whose names end in a suffix, in order, leaving out hidden folders. */
    public static List<Path> files(Path folder, String suffix) {
        return Stream.ofNullable(folder.toAbsolutePath().toFile().list())
                .flatMap(Stream::of)
                .sorted()
                .map(folder::resolve)
                .flatMap(path -> Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
                        ? String.valueOf(path.getFileName()).startsWith(".")
                                ? Stream.empty()
                                : files(path, suffix).stream()
                        : Stream.of(path).filter(file -> file.toString().endsWith(suffix)))
                .toList();
    }

    public static void delete(Path path) {
        File file = path.toFile();
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            file.setWritable(true);
            Stream.ofNullable(file.listFiles())
                    .flatMap(Stream::of)
                    .map(File::toPath)
                    .forEach(FileTrees::delete);
        }
        file.delete();
    }
}

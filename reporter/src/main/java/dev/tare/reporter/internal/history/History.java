package dev.tare.reporter.internal.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.text.Words;
import dev.tare.reporter.internal.files.AtomicFile;
import dev.tare.reporter.internal.write.Format;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stored reports of one branch on one testbed: {@code BRANCH/TESTBED/TIME_RANDOM_COMMIT.json}.
 *
 * <p>Each report is a file of its own under a name that nobody else will choose, written atomically and never changed.
 * So writers need no lock, a kill loses nothing that was there, and git has nothing to merge but additions.
 */
public record History(Path root, String branch, String testbed) {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern(
                    "uuuuMMdd'T'HHmmss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final Pattern NAME = Pattern.compile("(\\d{8}T\\d{6}\\.\\d{6}Z)_[0-9a-f]{8}_(.*)\\.(json|start)");

    /** A stored report, or the mark that the branch started from another. */
    public record Stored(Instant time, String label, Path file) {
        private boolean isStart() {
            return file.toString().endsWith(".start");
        }
    }

    public void store(Report report, Instant time, String commit) {
        AtomicFile.write(newFile(time, commit, ".json"), out -> Format.JSON.write(report, out));
    }

    /** Makes what {@code parent} holds now the beginning of this branch's history, unless it has such a beginning. */
    public void startFrom(String parent, Instant now) {
        if (list().stream().noneMatch(Stored::isStart) && !parent.equals(branch)) {
            if (new History(root, parent, testbed).reports().isEmpty()) {
                throw new BadInputException(
                        "the branch " + parent + " has no history on the testbed " + testbed + " to start from");
            }
            AtomicFile.write(newFile(now, parent, ".start"), out -> out.write(parent + "\n"));
        }
    }

    /** The reports of this branch and of those that it started from, the oldest first. */
    public List<Stored> reports() {
        List<Stored> all = new ArrayList<>();
        Set<String> visited = new HashSet<>();
        History history = this;
        Instant until = Instant.MAX;
        while (visited.add(history.branch)) {
            Stored start = null;
            for (Stored stored : history.list()) {
                if (stored.isStart()) {
                    start = start == null ? stored : start;
                } else if (!stored.time().isAfter(until)) {
                    all.add(stored);
                }
            }
            if (start != null) {
                until = Collections.min(List.of(until, start.time()));
                history = new History(root, start.label(), testbed);
            }
        }
        all.sort(Comparator.comparing(Stored::time));
        return all;
    }

    private List<Stored> list() {
        if (!Files.isDirectory(folder())) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder())) {
            return files.sorted().flatMap(file -> parse(file).stream()).toList();
        } catch (IOException e) {
            throw BadInputException.cannot("list", folder(), e);
        }
    }

    /** Other files, such as the temporary one of a writer that was killed, are no part of the history. */
    private static Optional<Stored> parse(Path file) {
        Matcher name = NAME.matcher(file.getFileName().toString());
        try {
            return name.matches()
                    ? Optional.of(new Stored(
                            STAMP.parse(name.group(1), Instant::from), URLDecoder.decode(name.group(2), UTF_8), file))
                    : Optional.empty();
        } catch (DateTimeParseException | IllegalArgumentException e) {
            throw new BadInputException(file + ": the name is damaged", e);
        }
    }

    private Path newFile(Instant time, String label, String extension) {
        try {
            String random = UUID.randomUUID().toString().substring(0, 8);
            return Files.createDirectories(folder())
                    .resolve(STAMP.format(time) + "_" + random + "_" + encode(label) + extension);
        } catch (IOException e) {
            throw BadInputException.cannot("create", folder(), e);
        }
    }

    private Path folder() {
        return root.resolve(encode(branch)).resolve(encode(testbed));
    }

    /** Any name becomes one file name in ASCII, which cannot lead out of the folder. */
    private static String encode(String name) {
        return URLEncoder.encode(name, UTF_8).replace("*", "%2A").replaceFirst("^\\.", "%2E");
    }

    /**
     * The history in a folder that fits the names that are given. Among several, it is that of a usual branch and
     * testbed.
     */
    public static History find(Path root, @Nullable String branch, @Nullable String testbed, String currentBranch) {
        List<History> all = folders(root)
                .flatMap(own -> folders(root.resolve(encode(own))).map(machine -> new History(root, own, machine)))
                .filter(history -> !history.list().isEmpty())
                .toList();
        List<History> fitting = all.stream()
                .filter(each -> (branch == null || each.branch.equals(branch))
                        && (testbed == null || each.testbed.equals(testbed)))
                .toList();
        for (Predicate<History> usual : List.<Predicate<History>>of(
                each -> each.branch.equals(currentBranch),
                each -> each.branch.matches("main|master"),
                each -> each.testbed.equals("local"))) {
            fitting = fitting.stream().anyMatch(usual)
                    ? fitting.stream().filter(usual).toList()
                    : fitting;
        }
        if (fitting.size() != 1) {
            throw new BadInputException(
                    all.isEmpty()
                            ? root + " holds no history of tare track"
                            : "choose a history with --branch and --testbed; " + root + " has "
                                    + Words.list(
                                            all.stream()
                                                    .map(each -> each.branch + " on " + each.testbed)
                                                    .toList(),
                                            8));
        }
        return fitting.get(0);
    }

    private static Stream<String> folders(Path folder) {
        return Stream.ofNullable(folder.toFile().list())
                .flatMap(Stream::of)
                .sorted()
                .filter(name -> name.matches("([\\w+-]|%\\p{XDigit}{2})([\\w.+-]|%\\p{XDigit}{2})*+"))
                .map(name -> URLDecoder.decode(name, UTF_8));
    }
}

package dev.tare.cli.internal.launcher.options;

import dev.tare.core.internal.model.MethodCheck;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.text.Words;
import dev.tare.reporter.internal.files.TextInput;
import dev.tare.reporter.internal.text.MistakeCodes;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The findings of {@code check} that the user means, and so does not want to hear of. */
public final class IgnoreOptions {
    private static final Path FILE = Path.of(".tare-ignore");
    private static final Pattern ENTRY = Pattern.compile("([^\\s:]+)(?::|\\s+)([a-z-]+)");

    @Option(
            names = "--ignore",
            paramLabel = "METHOD:CODE",
            description = "Silence one finding of check for one method, as a line of .tare-ignore does. Repeatable.")
    public List<String> entries = new ArrayList<>();

    /** Reads the entries now, so that a bad one fails before the work, and gives what applies them. */
    public UnaryOperator<List<MethodCheck>> filter() {
        Set<List<String>> ignored = Stream.concat(entries.stream(), lines().stream())
                .map(IgnoreOptions::parse)
                .collect(Collectors.toSet());
        return checks -> checks.stream()
                .map(check -> check.without(finding -> ignored.stream()
                        .anyMatch(entry -> entry.get(1).equals(finding.code())
                                && ("." + check.benchmark()).endsWith("." + entry.get(0)))))
                .toList();
    }

    private static List<String> parse(String entry) {
        Matcher parts = ENTRY.matcher(entry);
        if (!parts.matches() || !MistakeCodes.all().contains(parts.group(2))) {
            throw new BadInputException("cannot ignore '" + entry + "': write Class.method:CODE, with one of "
                    + Words.list(MistakeCodes.all()));
        }
        return List.of(parts.group(1), parts.group(2));
    }

    private static List<String> lines() {
        if (Files.notExists(FILE)) {
            return List.of();
        }
        try (BufferedReader in = new BufferedReader(TextInput.open(Files.newInputStream(FILE)))) {
            return in.lines()
                    .map(line -> line.replaceFirst("#.*", "").strip())
                    .filter(line -> !line.isEmpty())
                    .toList();
        } catch (IOException e) {
            throw BadInputException.cannot("read", FILE, e);
        }
    }
}

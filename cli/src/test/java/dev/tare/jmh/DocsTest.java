package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.system.FileTrees;
import dev.tare.reporter.internal.compare.Caveats;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DocsTest {
    private static final Pattern SNIPPET = Pattern.compile("(?s)```java\n(.*?)```");
    private static final Pattern CLASS = Pattern.compile("(?m)^public class (\\w+)");
    private static final Pattern LINK = Pattern.compile("]\\((?!https:)([^)#]*)#?([^)]*)\\)");

    /** What a snippet may leave out, unless it has a package line and so is a whole file. */
    private static final String IMPORTS = """
            import dev.tare.core.latency.*; import dev.tare.jmh.*; import org.openjdk.jmh.annotations.*;
            import java.util.Arrays; import java.util.Random; import java.util.concurrent.locks.*;
            """;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("..", "docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("..", "README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }

    static List<String> snippets() throws IOException {
        List<String> snippets = new ArrayList<>();
        for (Path page : pages()) {
            SNIPPET.matcher(Files.readString(page)).results().forEach(match -> snippets.add(match.group(1)));
        }
        return snippets;
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("snippets")
    void snippetsCompile(String snippet, @TempDir Path folder) throws IOException {
        Matcher type = CLASS.matcher(snippet);
        boolean whole = type.find();
        String source = (snippet.startsWith("package ") ? "" : IMPORTS)
                + (whole ? snippet : "class Snippet { void run() {" + snippet + "} }");
        Path file = Files.writeString(folder.resolve((whole ? type.group(1) : "Snippet") + ".java"), source);
        StringWriter log = new StringWriter();

        int exitCode = ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                        new PrintWriter(log),
                        new PrintWriter(log),
                        "-proc:none",
                        "-d",
                        folder.toString(),
                        file.toString());

        assertThat(exitCode).as(log.toString()).isZero();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (!link.group(2).isEmpty()) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.replaceAll("^#+ |[^\\w -]", "")
                                        .replace(' ', '-')
                                        .toLowerCase(Locale.ROOT)))
                        .contains(link.group(2));
            }
        }
    }

    @Test
    void everyCodeOfAFindingOrACaveatIsExplained() throws IOException {
        Pattern made = Pattern.compile("(?:(?:\\bfinding|Finding\\.of|new Finding|Finding \\w+ =\\s+of|return"
                + " of|Caveats\\.of)\\(\\s*|String [A-Z_]+ = (?=\"[a-z]+-))\"([a-z][a-z-]*[a-z])\"");
        Set<String> codes = new TreeSet<>(Set.of(Caveats.FAILED));
        for (String module : List.of(
                "../core/src/main/java",
                "../reporter/src/main/java/dev/tare/reporter/internal/compare",
                "src/main/java/dev/tare/cli/internal/host/check",
                "src/main/java/dev/tare/cli/internal/launcher/doctor")) {
            for (Path source : FileTrees.files(Path.of(module), ".java")) {
                made.matcher(Files.readString(source)).results().forEach(found -> codes.add(found.group(1)));
            }
        }
        StringBuilder manual = new StringBuilder();
        for (Path page : pages()) {
            manual.append(Files.readString(page));
        }
        assertThat(codes).contains("unresolved", "work-deferred", "like-empty", "same-code");
        assertThat(codes)
                .allSatisfy(code ->
                        assertThat(manual.indexOf("`" + code + "`")).as(code).isNotNegative());
    }
}

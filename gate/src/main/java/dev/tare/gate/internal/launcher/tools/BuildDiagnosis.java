package dev.tare.gate.internal.launcher.tools;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Why a build failed, from its log.
 *
 * @param cause the lines that say what went wrong
 */
record BuildDiagnosis(List<String> cause, String remedy) {
    private static final int MOST_LINES = 16;
    private static final int LONGEST_LINE = 600;

    /** Where the tools state a cause, the most exact first. */
    private static final List<Pattern> CAUSES = Stream.of(
                    // A compiler's error, with the lines below it that name a symbol.
                    "^(?:\\[(?:ERROR|error)] |e: )?[^\\s\\[].*\\.(?:java|kts?|scala|groovy|sbt)"
                            + "(?::\\[\\d+,\\d+]|:\\d+: error|:\\d+:\\d+).*(?:\\n.*(?:symbol|location) *:.*)*",
                    "(?<=^\\* What went wrong:\\n)(?:.+\\n?)+",
                    "^\\[(?:ERROR|FATAL)] +(?!$|-> |To see |Re-run |For more |\\[Help|After corr|mvn <).+",
                    "^\\[error] (?!\\s*at |Total time|Use ').+")
            .map(regex -> Pattern.compile(regex, Pattern.MULTILINE))
            .toList();

    private static final List<Map.Entry<String, String>> REMEDIES = List.of(
            Map.entry(
                    "RequireMavenVersion|requires Maven version",
                    "It needs another Maven: put the one that it names first on the PATH"),
            Map.entry(
                    "release version \\d+ not supported|invalid (target|source) release|Unsupported class file major"
                            + "|UnsupportedClassVersion|option \\d+ is no longer supported|RequireJavaVersion"
                            + "|requires JVM \\d+",
                    "It needs another JDK: set JAVA_HOME to the one that the project is built with"),
            Map.entry(
                    "(?i)(cannot|could not) find .*(toolchain|Java installation)|no matching toolchain",
                    "Install the JDK that the project's toolchain names"),
            Map.entry(
                    "(?i)could not (resolve|find|transfer) |non-resolvable|was not found in any|ResolveException",
                    "A dependency or a plugin cannot be had: check the network, and the repositories that the build"
                            + " names"),
            Map.entry(
                    "\\.(java|kt|scala|groovy):\\[?\\d+",
                    "Mend the error or, if the project compiles only with some option, pass that with --build-args"));

    private static final String GENERAL_REMEDY = "Pass what the build needs with --build-args, leave modules out"
            + " with --module, or give your own command with --build";

    /** A log in which no tool states a cause is taken to end with it. */
    static BuildDiagnosis of(String log) {
        List<String> all = log.lines()
                .filter(line -> !line.isBlank() && !line.matches("\\s+(at |\\.\\.\\. ).*"))
                .toList();
        List<String> cause = CAUSES.stream()
                .map(pattern -> pattern.matcher(log)
                        .results()
                        .flatMap(match -> match.group().lines())
                        .distinct()
                        .toList())
                .filter(lines -> !lines.isEmpty())
                .findFirst()
                .orElse(all.subList(Math.max(0, all.size() - MOST_LINES), all.size()));
        String text = String.join("\n", cause);
        return new BuildDiagnosis(
                cause.stream()
                        .limit(MOST_LINES)
                        .map(line -> line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line)
                        .toList(),
                REMEDIES.stream()
                        .filter(remedy ->
                                Pattern.compile(remedy.getKey()).matcher(text).find())
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(GENERAL_REMEDY));
    }
}

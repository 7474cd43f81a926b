package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tare.core.internal.system.TareVersion;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Runs {@code tare.jar}, or any other Java command, in a process and a folder of its own. */
record Shell(Path folder, Map<String, String> variables) {
    static final String TARE = Path.of("target", "tare.jar").toAbsolutePath().toString();
    static final Path PROFILERS = Path.of(
                    "..", "jmh-plugins", "target", "tare-profilers-" + TareVersion.number() + ".jar")
            .toAbsolutePath();
    static final String FIXTURES =
            Path.of("target", "test-classes").toAbsolutePath().toString();
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    static final String QUICK = " -f 1 -wi 1 -w 30ms -i 2 -r 30ms";

    /** Keeps a fork from inheriting the flags of {@link ShortLivedJvm}, for a test that needs all of the JIT. */
    static final String FULL_JIT = " -jvmArgs -XX:+UseSerialGC -jvmArgsPrepend -Xmn16m";

    Shell(Path folder) {
        this(folder, Map.of());
    }

    record Outcome(int exitCode, String out, String err) {
        JsonNode json() throws IOException {
            assertThat(out).as(err).isNotEmpty();
            return new ObjectMapper().readTree(out);
        }

        /** The one result for a method in a mode. */
        JsonNode result(String method, String mode) throws IOException {
            for (JsonNode result : json().get("results")) {
                if (result.get("benchmark").asText().endsWith("." + method)
                        && result.get("mode").asText().equals(mode)) {
                    return result;
                }
            }
            throw new AssertionError("no result for " + method + " in " + mode + "\n" + err);
        }
    }

    /** Runs benchmarks of this module, and asks for JSON. */
    Outcome run(String options) throws Exception {
        return await(startRun(options));
    }

    Process startRun(String options) throws IOException {
        // The launches before and after the forks take seconds, and have tests of their own.
        return start(
                List.of("-jar", TARE, "run", "--classpath", FIXTURES, "--no-check", "--format", "json"),
                options + (options.contains("-prof timer") ? "" : " -prof timer:anchor=0"));
    }

    Outcome tare(String arguments) throws Exception {
        return java(List.of("-jar", TARE), arguments);
    }

    /** Puts the benchmarks of this module between two lists of words, since their path may hold a space. */
    Outcome onFixtures(String before, String after) throws Exception {
        List<String> head = new ArrayList<>(List.of("-jar", TARE));
        head.addAll(List.of(before.split(" ")));
        head.add(FIXTURES);
        return java(head, after);
    }

    Outcome java(List<String> head, String words) throws Exception {
        return await(start(head, words));
    }

    Outcome await(Process process) throws Exception {
        if (!process.waitFor(5, TimeUnit.MINUTES)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            throw new AssertionError("timed out");
        }
        return new Outcome(
                process.exitValue(),
                Files.readString(folder.resolve("stdout")),
                Files.readString(folder.resolve("stderr")));
    }

    /** Tare as a Maven user has it: its own jars, and its libraries under their own names. */
    static String unshadedTare() {
        return System.getProperty("java.class.path");
    }

    /** The Maven artifact {@code tare-profilers} with what it depends on, and JMH. Nothing else of Tare is on it. */
    static String profilersAndJmh() {
        return classPath(
                PROFILERS,
                Arrays.stream(unshadedTare().split(File.pathSeparator))
                        .filter(entry ->
                                entry.matches(".*(tare-core|HdrHistogram|jmh-core|jopt-simple|commons-math3)-[^/]*jar"))
                        .collect(Collectors.joining(File.pathSeparator)));
    }

    static String classPath(Object... entries) {
        return Arrays.stream(entries).map(Object::toString).collect(Collectors.joining(File.pathSeparator));
    }

    private Process start(List<String> head, String words) throws IOException {
        List<String> command = new ArrayList<>(ShortLivedJvm.COMMAND);
        command.addAll(head);
        command.addAll(words.isBlank() ? List.of() : List.of(words.strip().split(" +")));
        return start(command);
    }

    Process start(List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().putAll(variables);
        return builder.directory(folder.toFile())
                .redirectOutput(folder.resolve("stdout").toFile())
                .redirectError(folder.resolve("stderr").toFile())
                .start();
    }
}

package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A user's project in a folder with a space in its path. What a command prints is kept outside it. */
record Project(Path parent) {
    static final String LIBRARY =
            "package lib; public class Text { public static int size(String text) { return text.length(); } }";

    /** A benchmark class that calls a method of {@link #LIBRARY}. */
    static String benchmark(String name, String method) {
        return """
                package lib;
                import org.openjdk.jmh.annotations.*;
                @State(Scope.Thread)
                public class %s {
                    String text = "text";
                    @Benchmark public int %s() { return Text.%<s(text); }
                }
                """.formatted(name, method);
    }

    Path folder() {
        return parent.resolve("my project");
    }

    Project with(String path, String text) throws IOException {
        Files.createDirectories(folder().resolve(path).getParent());
        Files.writeString(folder().resolve(path), text);
        return this;
    }

    Shell.Outcome tare(String... arguments) throws Exception {
        return run(
                Map.of(),
                Stream.of(ShortLivedJvm.COMMAND, List.of("-jar", Shell.TARE), List.of(arguments))
                        .flatMap(List::stream)
                        .toList());
    }

    String git(String arguments) throws Exception {
        Shell.Outcome outcome = run(
                Map.of(),
                List.of(("git -c user.name=Test -c user.email=test@localhost -c commit.gpgsign=false " + arguments)
                        .split(" ")));
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        return outcome.out().strip();
    }

    Shell.Outcome run(Map<String, String> variables, List<String> command) throws Exception {
        List<String> inside = new ArrayList<>(List.of(
                "env",
                "XDG_CACHE_HOME=" + parent.resolve("cache"),
                "sh",
                "-c",
                "cd \"$0\" && exec \"$@\"",
                folder().toString()));
        inside.addAll(command);
        Shell shell = new Shell(parent, variables);
        return shell.await(shell.start(inside));
    }
}

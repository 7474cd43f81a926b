package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ab --git}, and the script of the GitHub Action that calls it. No test asserts on a verdict about time. */
class GitIT {
    private static final String BUILD = "javac -proc:none -d out src/main/java/lib/*.java";

    @TempDir
    Path folder;

    private Project project;

    /** The base has no benchmarks. The working tree adds one that links against the base, and one that does not. */
    @BeforeEach
    void branchOff() throws Exception {
        project = new Project(folder)
                .with("src/main/java/lib/Text.java", Project.LIBRARY)
                .with(".gitignore", "out\n");
        project.git("init --quiet --initial-branch=main");
        project.git("add --all");
        project.git("commit --quiet --message=Base");
        project.git("checkout --quiet -b change");
        project.with(
                        "src/main/java/lib/Text.java",
                        Project.LIBRARY.replaceFirst(
                                "}$", "public static int hash(String text) { return text.hashCode(); } }"))
                .with("src/jmh/java/lib/Sizes.java", Project.benchmark("Sizes", "size"))
                .with("src/jmh/java/lib/Hashes.java", Project.benchmark("Hashes", "hash"));
    }

    @Test
    void theNewBenchmarksRunAgainstBothSidesAndTheTreeIsUntouched() throws Exception {
        String status = project.git("status --porcelain");

        Shell.Outcome outcome =
                project.tare("ab", "out", "--git=main", "--build", BUILD, "--max-time=4s", "--format=json");

        assertThat(outcome.json().get("comparisons").findValuesAsText("verdict"))
                .hasSizeGreaterThan(1)
                .containsOnlyOnce("added");
        assertThat(outcome.out())
                .contains(
                        project.git("rev-parse --short=10 main"),
                        "with uncommitted changes",
                        "Hashes.java of the new side cannot be compiled");
        assertThat(project.git("status --porcelain")).isEqualTo(status);
        assertThat(project.git("worktree list")).hasLineCount(1);
        assertThat(project.folder().resolve("out")).doesNotExist();
    }

    @Test
    void anUnknownCommitGetsOneLine() throws Exception {
        Shell.Outcome outcome = project.tare("ab", "--git=nowhere");

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("no commit 'nowhere'").hasLineCount(1);
    }

    @Test
    void theActionWritesTheSummaryAndUpdatesItsOwnComment() throws Exception {
        Prerequisites.program("jq");
        Prerequisites.program("curl");
        List<String> writes = new CopyOnWriteArrayList<>();
        HttpServer api = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        api.createContext("/", exchange -> {
            if (!exchange.getRequestMethod().equals("GET")) {
                writes.add(exchange.getRequestMethod() + " " + exchange.getRequestURI() + " "
                        + new ObjectMapper()
                                .readTree(exchange.getRequestBody())
                                .get("body")
                                .asText());
            }
            byte[] comments = ("[{\"id\":1,\"body\":\"other\"}"
                            + (writes.isEmpty() ? "" : ",{\"id\":2,\"body\":\"<!-- tare -->\"}") + "]")
                    .getBytes(StandardCharsets.UTF_8);
            exchange.sendResponseHeaders(200, comments.length);
            exchange.getResponseBody().write(comments);
            exchange.close();
        });
        api.start();
        try {
            action(api, "main");
            action(api, "$(touch ran)");
        } finally {
            api.stop(0);
        }

        assertThat(writes).hasSize(2);
        assertThat(writes.get(0))
                .startsWith("POST /repos/demo/lib/issues/7/comments <!-- tare -->")
                .contains("Sizes.size");
        assertThat(writes.get(1))
                .startsWith("PATCH /repos/demo/lib/issues/comments/2 ")
                .contains("could not be compared");
        assertThat(folder.resolve("summary.md")).content().contains("Sizes.size");
        assertThat(project.folder().resolve("ran")).doesNotExist();
    }

    private void action(HttpServer api, String base) throws Exception {
        Path launcher = Files.writeString(
                folder.resolve("tare"),
                "#!/bin/sh\nexec '%s' -Djmh.ignoreLock=true -jar '%s' \"$@\"\n".formatted(Shell.JAVA, Shell.TARE));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        Map<String, String> variables = new HashMap<>(Map.of(
                "TARE_BASE",
                base,
                "TARE_BENCHMARKS",
                "Sizes",
                "TARE_THRESHOLD",
                "1%",
                "TARE_MAX_TIME",
                "4s",
                "TARE_BUILD",
                BUILD,
                "TARE_BUILD_OUTPUT",
                "out",
                "TARE_TOKEN",
                "secret",
                "TARE_PULL_REQUEST",
                "7"));
        variables.putAll(Map.of(
                "GITHUB_ACTION_PATH",
                folder.toString(),
                "GITHUB_STEP_SUMMARY",
                folder.resolve("summary.md").toString(),
                "GITHUB_REPOSITORY",
                "demo/lib",
                "GITHUB_API_URL",
                "http://127.0.0.1:" + api.getAddress().getPort(),
                "no_proxy",
                "127.0.0.1"));
        project.run(
                variables,
                List.of("bash", Path.of("../action/compare").toAbsolutePath().toString()));
    }

    @Test
    void aRunThatComparesNothingDoesNotPass() throws Exception {
        project.git("add --all");
        project.git("commit --quiet --message=Benchmarks");
        project.with("src/jmh/java/lib/Others.java", Project.benchmark("Others", "other"))
                .with(
                        "src/main/java/lib/Text.java",
                        Project.LIBRARY.replaceFirst(
                                "}$",
                                "public static int hash(String text) { return 1; }"
                                        + " public static int other(String text) { return 2; } }"));
        Shell.Outcome outcome = project.tare("ab", "out", "--git=HEAD", "--build", BUILD, "Others");
        assertThat(outcome.exitCode()).as(outcome.err()).isEqualTo(3);
        assertThat(outcome.err()).contains("nothing was compared");
    }
}

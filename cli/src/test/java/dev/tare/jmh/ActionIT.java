package dev.tare.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The script of the GitHub Action, on a local repository and with a stand-in for the API of comments. */
class ActionIT {
    @TempDir
    Path folder;

    private final List<String> writes = new CopyOnWriteArrayList<>();
    private volatile boolean readOnly;
    private HttpServer api;
    private Project project;

    @BeforeEach
    void start() throws Exception {
        Prerequisites.program("jq");
        Prerequisites.program("curl");
        api = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        api.createContext("/", exchange -> {
            boolean write = !exchange.getRequestMethod().equals("GET");
            if (write && !readOnly) {
                writes.add(exchange.getRequestMethod() + " " + exchange.getRequestURI() + " "
                        + new ObjectMapper()
                                .readTree(exchange.getRequestBody())
                                .get("body")
                                .asText());
            }
            byte[] comments = ("[{\"id\":1,\"body\":\"other\"}"
                            + (writes.isEmpty() ? "" : ",{\"id\":2,\"body\":\"<!-- tare -->\"}") + "]")
                    .getBytes(UTF_8);
            exchange.sendResponseHeaders(write && readOnly ? 403 : 200, comments.length);
            exchange.getResponseBody().write(comments);
            exchange.close();
        });
        api.start();
        project = new Project(folder)
                .with("src/main/java/lib/Text.java", Project.LIBRARY)
                .with("src/jmh/java/lib/Sizes.java", Project.benchmark("Sizes", "size"))
                .with(".gitignore", "out\n");
        project.git("init --quiet --initial-branch=main");
        project.git("add --all");
        project.git("commit --quiet --message=Base");
        Files.copy(Path.of(Shell.TARE), folder.resolve("tare.jar"));
    }

    @AfterEach
    void stop() {
        Stream.ofNullable(api).forEach(server -> server.stop(0));
    }

    private int action(String... settings) throws Exception {
        Map<String, String> variables = new HashMap<>(Map.of(
                "TARE_JAR",
                folder.resolve("tare.jar").toString(),
                "TARE_RESULTS",
                folder.resolve("results").toString(),
                "TARE_BENCHMARKS",
                "Sizes",
                "TARE_BUILD",
                "javac -proc:none -cp '" + Shell.TARE + "' -d out src/*/java/lib/*.java",
                "TARE_BUILD_OUTPUT",
                "out",
                "TARE_TOKEN",
                "secret",
                "TARE_PULL_REQUEST",
                "7",
                "JAVA_TOOL_OPTIONS",
                String.join(" ", ShortLivedJvm.FLAGS)));
        variables.putAll(Map.of(
                "GITHUB_STEP_SUMMARY",
                folder.resolve("summary.md").toString(),
                "GITHUB_REPOSITORY",
                "demo/lib",
                "GITHUB_API_URL",
                "http://127.0.0.1:" + api.getAddress().getPort(),
                "no_proxy",
                "127.0.0.1"));
        for (int i = 0; i < settings.length; i += 2) {
            variables.put(settings[i], settings[i + 1]);
        }
        return project.run(
                        variables,
                        List.of(
                                "bash",
                                Path.of("../action/compare").toAbsolutePath().toString()))
                .exitCode();
    }

    @Test
    @Tag("slow")
    void shardsEndInOneCommentThatChargesNobodyElsesCommit() throws Exception {
        String stale = project.git("rev-parse HEAD");
        project.git("checkout --quiet -b change");
        project.git("commit --quiet --allow-empty --message=Ours");
        String head = project.git("rev-parse HEAD");
        project.git("checkout --quiet main");
        project.with("src/main/java/lib/Text.java", Project.LIBRARY.replace("length()", "hashCode()"))
                .git("commit --quiet --all --message=Theirs");
        project.git("merge --quiet --no-ff --message=Merge change");
        for (String shard : List.of("1/2", "2/2")) {
            assertThat(action("TARE_SHARD", shard, "TARE_BASE_SHA", stale, "TARE_HEAD_SHA", head))
                    .isZero();
        }
        assertThat(writes).isEmpty();
        assertThat(action("TARE_MERGE", "true")).isZero();
        assertThat(writes)
                .singleElement()
                .asString()
                .startsWith("POST /repos/demo/lib/issues/7/comments <!-- tare -->")
                .contains("0 of 1", project.git("rev-parse --short=10 HEAD^"));
    }

    @Test
    void eachJobKeepsItsOwnCommentAndTheGateDecidesWithoutOne() throws Exception {
        List<String> failing = List.of("TARE_BASE", "$(touch ran)", "TARE_BUILD", "false");
        for (String matrix : List.of("null", "null", "{\"java\": 25}")) {
            assertThat(action(Stream.concat(failing.stream(), Stream.of("TARE_MATRIX", matrix))
                            .toArray(String[]::new)))
                    .isEqualTo(2);
        }
        assertThat(writes).extracting(write -> write.split(" ")[0]).containsExactly("POST", "PATCH", "POST");
        assertThat(project.folder().resolve("ran")).doesNotExist();
        readOnly = true;
        Files.delete(folder.resolve("summary.md"));
        assertThat(action(failing.toArray(String[]::new))).isEqualTo(2);
        assertThat(folder.resolve("summary.md")).content().contains("could not be compared");
    }

    @Test
    @Tag("slow")
    void furtherArgumentsReachAbAndNoAbortPasses() throws Exception {
        assertThat(action("TARE_BASE", "HEAD", "TARE_ARGS", "--metric work --out 'junit=../my report.xml'"))
                .isZero();
        assertThat(folder.resolve("my report.xml")).content().contains("<testcase");
        assertThat(action("TARE_ARGS", "'unclosed")).isNotZero();
        // An exit with 0 from the middle of the script is what bash 3.2 makes of an unset variable.
        assertThat(action("BASH_FUNC_mkdir%%", "() { exit 0; }")).isEqualTo(2);
    }
}

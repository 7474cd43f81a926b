package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ab --git} and {@code bisect}. No test asserts on a verdict about time. */
class GitIT {
    private static final String BUILD = "javac -proc:none -d out src/main/java/lib/*.java";

    private static final String WASTEFUL =
            "package lib; public class Text { static Object kept; public static int size(String text) { kept = new"
                    + " byte[4000]; return text.length() + 1; } }";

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
        project.with(
                "src/main/java/lib/Text.java",
                WASTEFUL.replaceFirst("}$", "public static int hash(String text) { return 1; } }"));
        String status = project.git("status --porcelain");
        Shell.Outcome outcome = project.tare(byAllocation("ab", "out", "--git=main"));
        assertThat(outcome.json().get("comparisons"))
                .extracting(row -> row.get("verdict").asText())
                .containsExactly("added", "regressed");
        assertThat(outcome.json().requiredAt("/comparisons/1/caveats").toString())
                .contains("results-differ", "4 on the base and 5");
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.out())
                .contains(
                        project.git("rev-parse --short=10 main"),
                        "with uncommitted changes",
                        "Hashes.java of the new side cannot be compiled");
        assertThat(project.git("status --porcelain")).isEqualTo(status);
        assertThat(project.git("worktree list")).hasLineCount(1);
        assertThat(project.folder().resolve("out")).doesNotExist();
    }

    private static String[] byAllocation(String... start) {
        return Stream.concat(
                        Stream.of(start),
                        Stream.of(
                                "--build",
                                BUILD,
                                "--metric=allocated",
                                "--format=json",
                                "-wi",
                                "1",
                                "-w",
                                "30ms",
                                "-i",
                                "2",
                                "-r",
                                "30ms"))
                .toArray(String[]::new);
    }

    private String commit(String library) throws Exception {
        project.with("src/main/java/lib/Text.java", library);
        project.git("add --all");
        project.git("commit --quiet --message=Change");
        return project.git("rev-parse HEAD");
    }

    @Test
    @Tag("slow")
    void bisectStepsRoundABrokenCommitAndTimesNoneThatChangesNothing() throws Exception {
        Files.delete(project.folder().resolve("src/jmh/java/lib/Hashes.java"));
        commit("broken");
        commit(Project.LIBRARY + " // mended");
        String slow = commit(WASTEFUL);
        commit(WASTEFUL + " // explained");
        Shell.Outcome outcome = project.tare(byAllocation("bisect", "main..HEAD", "out", "Sizes"));
        assertThat(outcome.json().get("commit").asText()).as(outcome.err()).isEqualTo(slow);
        assertThat(outcome.json().get("comparisons").findValues("pairs")).hasSize(2);
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(project.git("status --porcelain --branch")).isEqualTo("## change");
    }

    @Test
    void anUnknownCommitGetsOneLine() throws Exception {
        Shell.Outcome outcome = project.tare("ab", "--git=nowhere");

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("no commit 'nowhere'").hasLineCount(1);
    }

    @Test
    @Tag("slow")
    void aRunThatComparesNothingDoesNotPass() throws Exception {
        project.git("add --all");
        project.git("commit --quiet --message=Benchmarks");
        project.with("src/jmh/java/lib/Others.java", Project.benchmark("Others", "other"))
                .with(
                        "src/main/java/lib/Text.java",
                        Project.LIBRARY.replaceFirst(
                                "}$",
                                "public static int hash(String text) { return 1; } public static int other(String"
                                        + " text) { return 2; } }"));
        Shell.Outcome outcome = project.tare("ab", "out", "--git=HEAD", "--build", BUILD, "Others");
        assertThat(outcome.exitCode()).as(outcome.err()).isEqualTo(3);
        assertThat(outcome.err()).contains("nothing was compared");
    }

    @Test
    void aNewBenchmarkThatThrowsFailsAlthoughNoCodeHasChanged() throws Exception {
        commit(Project.LIBRARY.replaceFirst(
                "}$", "public static int hash(String text) { throw new Error(\"broken\"); } }"));
        project.with("src/jmh/java/lib/Again.java", Project.benchmark("Again", "hash"));
        Shell.Outcome outcome = project.tare("ab", "out", "--git=HEAD", "--build", BUILD, "--metric=work");

        assertThat(outcome.out()).startsWith("Not passed: Again.hash").contains("broken");
        assertThat(outcome.exitCode()).isEqualTo(3);
    }

    @Test
    @Tag("slow")
    void namesBeyondAsciiWorkInTheLocaleC() throws Exception {
        Shell.Outcome outcome = project.run(
                Map.of("LC_ALL", "C"),
                List.of(
                        "sh",
                        "-c",
                        "e=$(printf '\\303\\251'); touch $e.txt;"
                                + " \"$@\" && cp -r . ../$e && cd ../$e && \"$@\"; code=$?;"
                                + " rm -rf \"$OLDPWD/$e.txt\" $e.txt ../$e ../cache; exit $code",
                        "sh",
                        Shell.JAVA,
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        Shell.TARE,
                        "ab",
                        "out",
                        "--git=HEAD",
                        "--build",
                        BUILD,
                        "-l"));

        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        assertThat(outcome.out()).containsSubsequence("Sizes.size", "Sizes.size");
    }
}

package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** What a project can tell the gate, and what a budget does. */
class ProjectRulesIT {
    private static final String BENCHMARKS = """
        package lib;
        import org.openjdk.jmh.annotations.*;
        @State(Scope.Thread)
        public class Loops {
            @Param("100") int size;
            @Benchmark public int accepted() { return Loop.run(size); }
            @Benchmark public int advisory() { return Loop.run(size); }
            @Benchmark public int lenient() { return Loop.run(size); }
            @Benchmark public int skipped() { throw new IllegalStateException(); }
        }
        """;

    @TempDir
    Path folder;

    private static String loop(int factor) {
        return "package lib; class Loop { static int run(int size) { int sum = 0; for (int i = 0; i < " + factor
                + " * size; i++) sum += i; return sum; } }";
    }

    private static Shell.Outcome ab(Project project, String... more) throws Exception {
        return project.tare(Stream.concat(
                        Stream.of(
                                "ab",
                                "out",
                                "--git=HEAD^",
                                "--build",
                                "javac -proc:none -d out src/main/java/lib/*.java",
                                "--metric=work",
                                "--format=json"),
                        Stream.of(more))
                .toArray(String[]::new));
    }

    @Test
    @Tag("slow")
    void theFileAndATrailerExcuseRowsAndTheCommandLineWins() throws Exception {
        Project project = new Project(folder)
                .with("src/main/java/lib/Loop.java", loop(2))
                .with("src/jmh/java/lib/Loops.java", BENCHMARKS);
        project.git("init --quiet");
        project.git("add --all");
        project.git("commit --quiet --message=Base");
        project.with("src/main/java/lib/Loop.java", loop(3)).with("tare.toml", """
        [[benchmark]]
        match = "Loops"
        params = { size = [1000] }
        threshold = "1%"

        [[benchmark]]
        match = "lenient"
        threshold = "60%"

        [[benchmark]]
        match = "advisory"
        advisory = true

        [[benchmark]]
        match = "skipped"
        skip = true
        """);
        project.git("add --all");
        project.git("commit --quiet --message=Slower --message=Tare-Accept:Loops.accepted");
        Shell.Outcome excused = ab(project);
        Shell.Outcome strict = ab(project, "--threshold=5%", "--out=junit=../junit.xml");

        assertThat(excused.json().get("comparisons"))
                .extracting(row -> row.get("verdict").asText()
                        + row.get("caveats").findValuesAsText("code")
                        + row.at("/params/size").asText())
                .containsExactly("regressed[accepted]1000", "regressed[advisory]1000", "unchanged[]1000");
        assertThat(excused.json().at("/comparisons/0/work/causes/0/detail").asText())
                .startsWith("was edited");
        assertThat(excused.out()).contains("This change edits tare.toml");
        assertThat(List.of(excused.exitCode(), strict.exitCode())).containsExactly(0, 1);
        Document junit = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("junit.xml").toFile());
        assertThat(Stream.of("testcase", "failure")
                        .map(tag -> junit.getElementsByTagName(tag).getLength()))
                .containsExactly(3, 1);
    }

    @Test
    void aPatternThatMatchesNothingIsRefusedWithItsLine() throws Exception {
        Files.writeString(folder.resolve("tare.toml"), "\n[[benchmark]]\nmatch = 'Nowhere'\nskip = true\n");
        Shell.Outcome outcome = new Shell(folder).onFixtures("ab", "Sides --new-jvm-args -Dside=new");

        assertThat(outcome.err())
                .contains("tare.toml, line 3", "matches no benchmark")
                .hasLineCount(1);
        assertThat(outcome.exitCode()).isEqualTo(2);
    }

    @Test
    void aRowThatDoesNotFitTheBudgetIsNamedAndTheRunDoesNotPass() throws Exception {
        Shell.Outcome outcome =
                new Shell(folder).onFixtures("ab", "Sides.[bd] --base-jvm-args -Dside=base --budget 15s" + Shell.QUICK);

        // On a slow machine the budget ends before the row is known to be the slow one.
        assertThat(outcome.out())
                .startsWith("Not passed: Sides.bHangs")
                .containsAnyOf("'Sides.bHangs$'", "Give --budget");
        assertThat(outcome.exitCode()).isEqualTo(3);
    }

    @Test
    @Tag("slow")
    void aPercentileCanBeTheGate() throws Exception {
        Shell.Outcome outcome = new Shell(folder)
                .onFixtures(
                        "ab",
                        "Sides.f --new-jvm-args -Dside=new -bm sample,avgt --metric p0.99 --format json" + Shell.QUICK);

        assertThat(outcome.json().get("comparisons"))
                .singleElement()
                .matches(row -> row.get("base").asDouble() >= 9e5
                        && row.get("unit").asText().equals("ns/op"));
    }
}

package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code tare check} on real benchmarks. It counts and takes no timings, so its answers are exact. */
class CheckIT {
    @TempDir
    Path folder;

    private Shell.Outcome check(String options) throws Exception {
        return new Shell(folder)
                .java(List.of("-jar", Shell.TARE, "check", "--classpath", Shell.FIXTURES), options + Shell.FULL_JIT);
    }

    /** The codes of each method, with a reason in their place for one that is unchecked. */
    private static Map<String, String> verdicts(Shell.Outcome outcome) throws Exception {
        Map<String, String> verdicts = new TreeMap<>();
        for (JsonNode method : outcome.json().get("benchmarks")) {
            verdicts.put(
                    method.get("benchmark").asText().replaceFirst(".*\\.", ""),
                    String.join(" ", method.get("findings").findValuesAsText("code"))
                            + method.path("unchecked").asText(""));
        }
        return verdicts;
    }

    @Test
    void findsEachMistakeAndNoOther() throws Exception {
        Shell.Outcome outcome = check("fixtures.Mistakes --format json");

        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(verdicts(outcome))
                .isEqualTo(Map.ofEntries(
                        Map.entry("drains", "input-consumed"),
                        Map.entry("sortsInPlace", "input-consumed"),
                        Map.entry("retains", "state-grows"),
                        Map.entry("dropsOneOfTwo", "result-dropped"),
                        Map.entry("folds", "constant-input"),
                        Map.entry("keepsTheLast", "loop-merged"),
                        Map.entry("repeats", "loop-merged"),
                        Map.entry("miscounts", "operations-miscounted"),
                        Map.entry("catches", "throws-each-call"),
                        Map.entry("ignoresTheParam", "param-unused"),
                        Map.entry("allocatesInItsFixture", "fixture-allocates")));
    }

    @Test
    void saysNothingOfSoundLookAlikes() throws Exception {
        Shell.Outcome outcome = check("LookAlikes --format json");

        assertThat(verdicts(outcome))
                .hasSize(13)
                .allSatisfy((method, verdict) -> assertThat(verdict).as(method).isEmpty());
        assertThat(outcome.exitCode()).isZero();
    }

    @Test
    @Tag("slow")
    void oneThatExitsHangsOrThrowsIsUncheckedAndTheRestGoOn() throws Exception {
        Map<String, String> verdicts = verdicts(check("Uncheckable --max-time 4s --format json"));

        assertThat(verdicts.get("exits")).contains("7");
        assertThat(verdicts.get("hangs")).contains("more than 4 s");
        assertThat(verdicts.get("raises")).contains("IllegalStateException", "no input");
    }

    @Test
    void aFindingIsSilencedForOneMethodAndTheRestReachSarif() throws Exception {
        Files.writeString(folder.resolve(".tare-ignore"), "# meant\nMistakes.repeats loop-merged\n");

        // Seen from here, the classes have no sources beside them.
        Path link = Files.createSymbolicLink(folder.resolve("classes"), Path.of(Shell.FIXTURES));

        JsonNode results = new Shell(folder)
                .tare("check --classpath classes Mistakes.(repeats|keepsTheLast|folds) --ignore"
                        + " Mistakes.folds:constant-input --format sarif"
                        + Shell.FULL_JIT)
                .json()
                .requiredAt("/runs/0/results");

        Files.delete(link);

        assertThat(results.findValuesAsText("ruleId")).containsExactly("loop-merged");
        assertThat(results.findValuesAsText("uri")).containsExactly("dev/tare/fixtures/Mistakes.java");
        assertThat(results.findValue("startLine").asInt()).isPositive();
    }

    @Test
    void runChecksFirstAndTakesTheFixtureOutOfTheAllocation() throws Exception {
        Shell.Outcome outcome = new Shell(folder)
                .java(
                        List.of("-jar", Shell.TARE, "run", "--classpath", Shell.FIXTURES),
                        "Mistakes.allocatesInItsFixture --format json -prof gc -prof timer:anchor=0 -bm avgt -f 1"
                                + " -wi 1 -w 200ms -i 2 -r 200ms" + Shell.FULL_JIT);

        JsonNode result = outcome.result("allocatesInItsFixture", "avgt");

        assertThat(outcome.err()).contains("fixture-allocates");
        assertThat(result.get("findings").findValuesAsText("code")).contains("fixture-allocates");
        assertThat(result.requiredAt("/measurement/secondaryMetrics/gc.alloc.rate.norm/score")
                                .asDouble()
                        - result.requiredAt("/metrics/gc.alloc.rate.norm.corrected/score")
                                .asDouble(Double.NaN))
                .isBetween(7_900.0, 8_017.0);
    }

    @Test
    @Tag("slow")
    void findsWhatCallsDoBesideTheirWorkAndHowThatGrows() throws Exception {
        Shell.Outcome outcome = check("Misuses Repetitions --show-work --out work.txt --format json");
        assertThat(folder.resolve("work.txt")).content().containsPattern("soundLinked: \\d+% in LinkedList.node");
        assertThat(verdicts(outcome)).hasSize(41).allSatisfy((method, codes) -> {
            String words = method.replaceAll("\\p{Upper}", "-$0").toLowerCase(Locale.ROOT);
            assertThat(method.startsWith("sound") ? codes.isEmpty() : !codes.isEmpty() && words.startsWith(codes))
                    .as("%s: %s", method, codes)
                    .isTrue();
        });
        assertThat(outcome.json().findValuesAsText("order")).containsOnly("n^2", "constant");
    }

    @Test
    @Tag("slow")
    void sarifNamesAFileFromTheRootOfItsRepository() throws Exception {
        Project project = new Project(folder)
                .with(
                        "one/src/lib/Cold.java",
                        Project.benchmark("Cold", "size").replace("Text.size(text)", "text.length()"))
                .with("a/src/lib/Cold.java", "");
        project.git("init --quiet");
        Shell.Outcome outcome = project.run(
                Map.of(),
                List.of(
                        "env",
                        "-C",
                        "one",
                        Shell.JAVA,
                        "-jar",
                        Shell.TARE,
                        "check",
                        "src/lib/Cold.java",
                        "-wi",
                        "0",
                        "--format",
                        "sarif"));
        assertThat(outcome.json().findValuesAsText("uri")).containsExactly("one/src/lib/Cold.java");
    }
}

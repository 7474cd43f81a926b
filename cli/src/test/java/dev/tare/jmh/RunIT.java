package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main job, through {@code tare.jar} and real forks. Asserts on wiring and arithmetic, never on speed. */
class RunIT {
    @TempDir
    Path folder;

    private Shell shell;

    @BeforeEach
    void openShell() {
        shell = new Shell(folder);
    }

    @Test
    void countsWindowsInEveryModeWithBatchesAndOperationsPerInvocation() throws Exception {
        Shell.Outcome outcome = shell.run("Counting.(plain|fixture) -bm all -bs 8 -opi 2 -tu us" + Shell.QUICK);

        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        Map<String, Double> plain = Map.of("thrpt", 0.0, "avgt", 0.0, "sample", 0.5, "ss", 0.5);
        for (String mode : plain.keySet()) {
            assertThat(outcome.result("plain", mode)
                            .requiredAt("/correction/windows")
                            .asDouble())
                    .isEqualTo(plain.get(mode));
            JsonNode fixture = outcome.result("fixture", mode);
            assertThat(fixture.requiredAt("/correction/windows").asDouble()).isEqualTo(mode.equals("sample") ? 0.5 : 4);
            assertThat(fixture.requiredAt("/corrected/score").asDouble()
                            > fixture.requiredAt("/raw/score").asDouble())
                    .isEqualTo(mode.equals("thrpt"));
            assertThat(fixture.get("interval").asText()).isEqualTo("within-fork");
            assertThat(fixture.requiredAt("/clock/windowNs/score").asDouble()).isPositive();
        }
        assertThat(outcome.result("plain", "avgt").get("corrected"))
                .isEqualTo(outcome.result("plain", "avgt").get("raw"));
        assertThat(outcome.result("plain", "sample")
                        .requiredAt("/percentiles/corrected/99.0")
                        .asDouble())
                .isPositive()
                .isLessThan(outcome.result("plain", "sample")
                        .requiredAt("/percentiles/raw/99.0")
                        .asDouble());
    }

    @Test
    void correctsOnlyTheGroupMemberThatHasAFixture() throws Exception {
        int threads = 2 * Runtime.getRuntime().availableProcessors();
        JsonNode pair =
                shell.run("Counting.pair -bm avgt -t " + threads + Shell.QUICK).result("pair", "avgt");

        assertThat(pair.requiredAt("/members/free/corrected")).isEqualTo(pair.requiredAt("/members/free/raw"));
        assertThat(pair.requiredAt("/members/timed/correction/windows").asDouble())
                .isEqualTo(1);
        assertThat(pair.requiredAt("/correction/windows").asDouble()).isEqualTo(0.5);
        assertThat(pair.get("findings").findValuesAsText("code")).contains("cpu-quota");
    }

    @Test
    void writesEveryOutputAndReportsTheSameFromEach() throws Exception {
        Shell.Outcome live = shell.run("Counting.fixture -bm avgt -f 2 -wf 1 -wi 1 -w 30ms -i 2 -r 30ms -prof gc"
                + " -prof clock:time=2 -rf json -o log.txt --out a.csv --out jmh=a.out --out a.txt --confidence 90%");
        JsonNode result = live.result("fixture", "avgt");

        assertThat(result.requiredAt("/statistics/raw/forks").asInt()).isEqualTo(2);
        assertThat(result.requiredAt("/measurement/warmupData")).hasSize(2);
        assertThat(result.get("metrics").has("gc.alloc.rate.norm")).isTrue();
        assertThat(folder.resolve("a.csv")).content().startsWith("benchmark,mode");
        assertThat(folder.resolve("log.txt"))
                .content()
                .contains("# Fork: 2 of 2")
                .doesNotContain("tare.clock");
        assertThat(live.err()).contains("left] Counting.fixture");

        Path saved = folder.resolve(".tare/runs").toFile().listFiles()[0].toPath();
        assertThat(shell.tare("report --format json " + folder.relativize(saved))
                        .out())
                .isEqualTo(live.out());
        for (String file : List.of("jmh-result.json", "a.out")) {
            assertThat(folder.resolve("a.txt"))
                    .hasContent(shell.tare("report --confidence 0.9 " + file).out());
        }
    }

    @Test
    void stockJmhTakesTheTimerProfilerAloneByClassName() throws Exception {
        Shell.Outcome stock = shell.java(
                List.of("-cp", Shell.classPath(Shell.FIXTURES, Shell.TARE), "org.openjdk.jmh.Main"),
                "Counting.fixture -bm sample -prof dev.tare.jmh.profile.TimerProfiler:anchor=0 -rf json" + Shell.QUICK);

        assertThat(stock.out())
                .contains("fixture:tare.corrected ", "tare.corrected:p0.99", "fixture:tare.clock.window");
        JsonNode result = shell.tare("report jmh-result.json --format json").result("fixture", "sample");
        assertThat(result.requiredAt("/corrected/score").asDouble())
                .isCloseTo(
                        result.requiredAt("/measurement/secondaryMetrics/tare.corrected/score")
                                .asDouble(),
                        withinPercentage(1));
    }

    @Test
    void asTheMainClassOfABenchmarkJarItTakesJmhsArguments() throws Exception {
        List<String> main = List.of("-cp", Shell.classPath(Shell.FIXTURES, Shell.TARE), Main.class.getName());

        assertThat(shell.java(main, "Counting.fixture -prof timer:anchor=0" + Shell.QUICK)
                        .out())
                .contains("Corrected", "timer-overhead");
        assertThat(shell.java(main, "-l Counting.pair").out()).contains("dev.tare.fixtures.Counting.pair");
    }

    @Test
    void runsWithoutForksAndWarns() throws Exception {
        Shell.Outcome outcome = shell.run("Counting.(plain|fixture) -f 0 -wm BULK_INDI -wi 1 -w 30ms -i 2 -r 30ms");

        assertThat(outcome.exitCode()).isZero();
        assertThat(outcome.json().get("results")).hasSize(2);
        assertThat(outcome.err()).contains("WARNING: Tare: with -f 0");
        assertThat(outcome.result("fixture", "thrpt").get("findings").findValuesAsText("code"))
                .contains("timer-overhead", "not-forked");
    }

    @Test
    void eachProfilerAnswersHelp() throws Exception {
        assertThat(shell.run("-prof clock:help").out()).contains("time", "Milliseconds");
        assertThat(shell.run("-prof timer:help").out()).contains("Stop/start bias");
    }

    @Test
    void theJarKeepsItsLibrariesOutOfTheUsersWay() throws IOException {
        try (JarFile jar = new JarFile(Shell.TARE)) {
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
                    .contains("dev/tare/jmh/Main.class")
                    .allMatch(name -> name.matches("(dev/tare|org/openjdk/jmh|joptsimple)/.*"));
            assertThat(jar.getEntry("META-INF/BenchmarkList")).isNull();
        }
    }

    @Test
    @Tag("slow")
    void aClassPathTooLongForACommandLineReachesForksAndProbes() throws Exception {
        Path jars = Files.createDirectory(folder.resolve("a folder with a name " + "long ".repeat(20) + "enough"));
        List<String> entries = new ArrayList<>(List.of(Shell.FIXTURES));
        for (int i = 0; i < 1_500; i++) {
            Path jar = jars.resolve(i + ".jar");
            new JarOutputStream(Files.newOutputStream(jar), new Manifest()).close();
            entries.add(jar.toString());
        }
        Files.write(folder.resolve("cp.txt"), entries);

        Shell.Outcome outcome = shell.tare(
                "run --classpath @cp.txt Counting.fixture -bm avgt -prof timer:anchor=1 --format json" + Shell.QUICK);

        assertThat(outcome.result("fixture", "avgt")
                        .requiredAt("/measurement/secondaryMetrics")
                        .has("tare.anchor.cost.1"))
                .as(outcome.err())
                .isTrue();
        assertThat(outcome.err()).doesNotContain("unchecked");
    }

    @Test
    void aFirstSingleShotFindsTheJdkAsColdAsUnderStockJmh() throws Exception {
        String options = "Cold.first -bm ss -f 1 -wi 0 -i 1 -jvmArgsAppend -verbose:class";
        List<String> stock = List.of("-cp", Shell.classPath(Shell.FIXTURES, Shell.TARE), "org.openjdk.jmh.Main");
        Function<String, Set<String>> loaded =
                log -> Pattern.compile("(java\\.(util\\.stream|lang\\.invoke)\\.\\w+) source")
                        .matcher(log.substring(0, log.indexOf("Cold$FirstShot")))
                        .results()
                        .map(match -> match.group(1))
                        .collect(Collectors.toSet());

        Set<String> underStock = loaded.apply(shell.java(stock, options).out());
        Shell.Outcome tare = shell.run(options);

        assertThat(loaded.apply(tare.err())).isNotEmpty().isSubsetOf(underStock);
        assertThat(tare.result("first", "ss").requiredAt("/correction/windows").asDouble())
                .isEqualTo(1);
    }

    @Test
    void explainProfilesTheMembersThatRanAndSurvivesTheResultFile() throws Exception {
        Shell.Outcome outcome = shell.run("Members.both -tg 0,1 --explain --out explained.json" + Shell.QUICK);

        assertThat(outcome.result("both", "thrpt").requiredAt("/hotspots").findValuesAsText("method"))
                .as(outcome.out())
                .containsExactly("dev.tare.fixtures.Members.sorts");
        assertThat(shell.tare("report explained.json").out()).contains("Where the time of Members.both");
    }
}

package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tare.core.internal.findings.SharedLines;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.sharing.ContendedBytes;
import dev.tare.core.internal.sharing.Sharing;
import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.task.ProbeFiles;
import dev.tare.jmh.internal.exchange.task.SharingTask;
import dev.tare.jmh.internal.host.AgentJvm;
import dev.tare.jmh.internal.probe.sharing.EachCase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sharing profiler in real forks. It asserts on what is found, never on what that costs. */
class SharingIT {
    private static final String ONCE =
            " -f 1 -wi 0 -i 1 -r 20ms -jvmArgs -XX:TieredStopAtLevel=1 -prof sharing:time=240;pairs=0";

    /** Room for all that the run allocates. A collection would give the fixture's objects other neighbours. */
    private static final List<String> ROOMY_HEAP = List.of("-Xms1g", "-Xmn768m");

    private static final String UNMOVED = " -jvmArgsPrepend " + String.join(" -jvmArgsPrepend ", ROOMY_HEAP);

    /** The cases that are about allocation and collection, and whose state is padded against both. */
    private static final String MOVING = "falseWhileObjectsMove|cleanFreshObjects";

    /** The kind and one name for each benchmark that should have a conflict. */
    private static final Map<String, String> EXPECTED = Map.ofEntries(
            Map.entry("falseVolatileFields", "fields Pair.second"),
            Map.entry("falseReaderBesideWriter", "fields Plain.left"),
            Map.entry("falseStaticFields", "fields Statics.down"),
            Map.entry("falseArrayElements", "elements long array"),
            Map.entry("falseAtomicArray", "elements long array"),
            Map.entry("falseFieldUpdaters", "fields Pair.first"),
            Map.entry("falseFieldHandles", "fields Plain.right"),
            Map.entry("falseArrayHandle", "elements long array"),
            Map.entry("falseNeighbours", "neighbours AtomicLong.value"),
            Map.entry("falseInterleavedElements", "elements int array"),
            Map.entry("falseInsideALibrary", "elements long array"),
            Map.entry("falseWhileObjectsMove", "fields Pair.first"),
            Map.entry("trueAtomic", "same-bytes AtomicLong.value"),
            Map.entry("trueBothFields", "same-bytes Pair.second"));

    @TempDir
    Path folder;

    /**
     * What was found for one benchmark: the kinds of conflict, the names and lines of their cells, and the findings.
     */
    private record Found(
            long samples, List<String> kinds, List<String> names, List<String> sources, List<String> codes) {
        static Found in(JsonNode result) {
            JsonNode conflicts = result.requiredAt("/sharing/conflicts");
            return new Found(
                    result.requiredAt("/sharing/samples").asLong(),
                    conflicts.findValuesAsText("kind"),
                    conflicts.findValuesAsText("name"),
                    conflicts.findValuesAsText("source"),
                    result.get("findings").findValuesAsText("code"));
        }

        static Found in(SharingTask.Answer answer) {
            List<ContendedBytes> cells = answer.conflicts().stream()
                    .flatMap(conflict -> conflict.cells().stream())
                    .toList();
            Sharing sharing = new Sharing(answer.samples(), answer.conflicts(), new TreeMap<>(), answer.unseen());
            return new Found(
                    answer.samples(),
                    answer.conflicts().stream()
                            .map(conflict -> conflict.kind().label())
                            .toList(),
                    cells.stream().map(cell -> cell.place().name()).toList(),
                    cells.stream().map(ContendedBytes::source).toList(),
                    SharedLines.findings(sharing, "ops/s").stream()
                            .map(Finding::code)
                            .toList());
        }

        void assertRightFor(String name) {
            assertThat(samples).as(name).isPositive();
            if (name.startsWith("clean")) {
                assertThat(kinds).as("%s: %s", name, names).isEmpty();
                return;
            }
            String[] expected = EXPECTED.get(name).split(" ", 2);
            assertThat(kinds).as(name).containsOnly(expected[0]);
            assertThat(names).as(name).contains(expected[1]);
            assertThat(sources).isNotEmpty().allMatch(line -> line.matches("CacheLines.java:\\d+"));
            assertThat(codes).contains(name.startsWith("true") ? "true-sharing" : "false-sharing");
        }
    }

    private static void assertClassified(Shell.Outcome outcome, int benchmarks) throws IOException {
        assertThat(outcome.json().get("results"))
                .as(outcome.err())
                .hasSize(benchmarks)
                .allSatisfy(result -> Found.in(result)
                        .assertRightFor(result.get("benchmark").asText().replaceFirst(".*\\.", "")));
    }

    @Test
    void classifiesEveryConflictAndClearsEveryCleanCase() throws Exception {
        Shell shell = new Shell(folder);
        try (AgentJvm agent = new AgentJvm(ClassNames.ACCESS_HOOK, ClassNames.ACCESS_HOOK + "$Sink")) {
            List<String> command =
                    new ArrayList<>(List.of(Shell.JAVA, "-Djmh.ignoreLock=true", "-XX:TieredStopAtLevel=1"));
            command.addAll(agent.withAgent(ROOMY_HEAP));
            command.addAll(List.of("-cp", Shell.unshadedTare(), EachCase.class.getName(), "answers", MOVING));
            Shell.Outcome outcome = shell.await(shell.start(command));
            assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        }

        assertThat((Map<?, ?>) ProbeFiles.read(folder.resolve("answers")))
                .hasSize(22)
                .allSatisfy(
                        (name, answer) -> Found.in((SharingTask.Answer) answer).assertRightFor((String) name));
    }

    @Test
    @Tag("slow")
    void followsObjectsThatMove() throws Exception {
        assertClassified(new Shell(folder).run(MOVING + ONCE), 2);
    }

    @Test
    @Tag("slow")
    void followsTheLayoutOfTheRunningJvm() throws Exception {
        boolean compact = Runtime.version().feature() >= 25;
        String flag = compact ? "-XX:+UseCompactObjectHeaders" : "-XX:-UseCompressedClassPointers";
        Shell.Outcome outcome = new Shell(folder)
                .run("falseNeighbours|falseReader -jvmArgs -XX:-UseCompressedOops -jvmArgsAppend " + flag + UNMOVED
                        + ONCE);

        assertClassified(outcome, 2);
        assertThat(outcome.result("falseReaderBesideWriter", "thrpt")
                        .requiredAt("/sharing/conflicts/0/cells/0/offset")
                        .asInt())
                .isEqualTo(compact ? 8 : 16);
    }

    @Test
    @Tag("slow")
    void includeAndExcludeChooseWhoseAccessesCount() throws Exception {
        Shell shell = new Shell(folder);

        for (String option : List.of(";exclude=java.util.BitSet", ";include=com.example")) {
            JsonNode result = shell.run("falseInsideALibrary" + ONCE + option).result("falseInsideALibrary", "thrpt");
            assertThat(result.requiredAt("/sharing/conflicts").isArray()).isTrue();
            assertThat(result.requiredAt("/sharing/conflicts")).isEmpty();
        }
    }

    @Test
    void underStockJmhItConfirmsAndTheFindingSurvivesJmhsJson() throws Exception {
        Shell shell = new Shell(folder);
        Shell.Outcome stock = shell.java(
                List.of("-cp", Shell.classPath(Shell.FIXTURES, Shell.unshadedTare()), "org.openjdk.jmh.Main"),
                "falseStaticFields|Counting.plain -f 1 -wi 0 -i 1 -r 20ms -rf json -prof"
                        + " dev.tare.jmh.profile.SharingProfiler:time=240;pairs=2");

        assertThat(stock.out()).contains("false-sharing: Statics.up", "AAAAAAAA BBBBBBBB");
        assertThat(stock.err()).containsOnlyOnce("single-threaded benchmarks are skipped");
        JsonNode result = shell.tare("report jmh-result.json --format json").result("falseStaticFields", "thrpt");
        assertThat(result.requiredAt("/findings/0/message").asText()).contains("Statics.down", "Padded: ");
        assertThat(result.requiredAt("/metrics/padded/score").asDouble()).isPositive();
    }

    @Test
    void aRunWithThreadsAndWithoutItHintsOnce() throws Exception {
        assertThat(new Shell(folder).run("CacheLines.true" + Shell.QUICK).err()).containsOnlyOnce("-prof sharing");
    }

    @Test
    @Tag("slow")
    void seesMemoryOutsideTheHeapAndBulkWritesAndSaysWhatItCannotSee() throws Exception {
        Shell.Outcome outcome = new Shell(folder).run("fixtures.Buffers" + UNMOVED + ONCE);
        Map<String, String> kinds = Map.of(
                "offHeapView",
                "off-heap",
                "offHeapBulk",
                "off-heap",
                "sameBytesOfText",
                "same-bytes",
                "elementsCopied",
                "elements",
                "clean",
                "");
        for (Map.Entry<String, String> kind : kinds.entrySet()) {
            assertThat(String.join(
                            " ",
                            outcome.result(kind.getKey(), "thrpt")
                                    .requiredAt("/sharing/conflicts")
                                    .findValuesAsText("kind")))
                    .as(kind.getKey())
                    .isEqualTo(kind.getValue());
        }
        assertThat(Found.in(outcome.result("sameBytesOfText", "thrpt")).codes()).contains("true-sharing");
        assertThat(outcome.out())
                .contains(
                        "Elements 0 to 15 of byte array",
                        "Scope.Thread",
                        "16 bytes of the off-heap buffer used at Buffers.java:",
                        "CRC32.update at Buffers.java:");
    }
}

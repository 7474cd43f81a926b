package dev.tare.core.internal.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.findings.SharedLines;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Runs;
import dev.tare.core.internal.wire.FigureEncoder;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConflictFinderTest {
    private static final ConflictFinder FINDER = new ConflictFinder(64, 8);

    private static ThreadAccesses field(
            int object, long at, String name, int offset, int thread, double reads, double writes) {
        return new ThreadAccesses(
                        0,
                        0,
                        new MemoryLocation(name, -1, 1, offset, 8, "a.B#" + name),
                        thread,
                        reads,
                        writes,
                        100,
                        "B.java:7")
                .at(object, at);
    }

    private static ThreadAccesses write(String name, int offset, int thread) {
        return field(1, 4096, name, offset, thread, 0, 0.5);
    }

    private static ThreadAccesses read(String name, int offset, int thread) {
        return field(1, 4096, name, offset, thread, 0.5, 0);
    }

    private static List<Conflict.Kind> kinds(ThreadAccesses... touches) {
        return FINDER.find(List.of(touches)).stream().map(Conflict::kind).toList();
    }

    @ParameterizedTest
    @CsvSource({"24,0.875", "48,0.5", "72,0.125", "80,0"})
    void theOddsAreThoseOfTheObjectsPlacementsAndNotOfThisOne(int offset, double odds) {
        List<Conflict> found = FINDER.find(List.of(write("a", 16, 1), read("b", offset, 2)));

        assertThat(found.stream().mapToDouble(Conflict::odds).sum()).isEqualTo(odds);
    }

    @Test
    void anAlignedObjectHasOnlyOnePlacement() {
        ConflictFinder aligned = new ConflictFinder(64, 128);

        assertThat(aligned.find(List.of(write("a", 56, 1), write("b", 64, 2)))).isEmpty();
        assertThat(aligned.find(List.of(write("a", 16, 1), write("b", 56, 2)))
                        .get(0)
                        .odds())
                .isEqualTo(1);
    }

    @Test
    void needsAWriterAndASecondThreadAndSomeWeight() {
        assertThat(kinds(read("a", 16, 1), read("b", 24, 2), read("a", 16, 2))).isEmpty();
        assertThat(kinds(write("a", 16, 1), write("b", 24, 1))).isEmpty();
        assertThat(kinds(field(1, 4096, "a", 16, 1, 0.5, 1e-5), read("b", 24, 2)))
                .isEmpty();
    }

    @Test
    void theSameBytesAreTrueSharingAndHideTheirNeighbours() {
        assertThat(kinds(write("a", 16, 1), read("a", 16, 2), read("b", 24, 2)))
                .containsExactly(Conflict.Kind.SAME_BYTES);
    }

    @Test
    void tellsNeighboursFromFieldsAndRanksByWeight() {
        assertThat(kinds(
                        field(1, 4096, "a", 16, 1, 0, 0.1),
                        field(1, 4096, "b", 24, 2, 0, 0.1),
                        field(2, 8192, "v", 16, 1, 0, 0.4),
                        field(3, 8216, "v", 16, 2, 0, 0.4)))
                .containsExactly(Conflict.Kind.NEIGHBOURS, Conflict.Kind.FIELDS);
    }

    @Test
    void oneLineIsOneFindingWithAllItsOwnersAndItsPenalty() {
        List<Conflict> conflicts =
                FINDER.find(List.of(write("C.hits", 16, 1), write("C.misses", 24, 2), read("C.size", 40, 3)));
        Penalty penalty =
                Penalty.of(new double[] {6, 6.1, 6.2}, new double[] {27, 27.2, 27.4}, new int[] {0, 1, 2}, false);
        Runs runs = Runs.averageTime(Runs.steady(27));
        FigureEncoder.sharing(new Sharing(300, conflicts, new TreeMap<>(Map.of("", penalty)), List.of()), "ns/op")
                .forEach(row -> runs.with(row.label(), row.value()));

        Result result = runs.result();

        assertThat(result.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.message())
                    .startsWith(
                            "C.hits (offset 16, written by thread 1), C.misses (offset 24, written by thread 2) and")
                    .contains("Padded: 6.10 ns/op instead of 27.2, a penalty of 4.46x");
            assertThat(finding.drawing())
                    .startsWith(
                            "| ........ ........ AAAAAAAA BBBBBBBB ........ CCCCCCCC ........ ........ |",
                            "A  C.hits, written by thread 1 at B.java:7");
        });
        assertThat(result.metrics()).containsOnlyKeys("padded", "sharing-penalty");
    }

    @Test
    void launchesThatMissedTheLineAreSetApartOnlyWhenTheOutcomesAreClearlyTwo() {
        double[] padded = {6, 6.2, 6.1, 6};

        assertThat(Penalty.affectedPairs(padded, new double[] {27, 6.1, 25, 6.3}, false))
                .containsExactly(0, 2);
        assertThat(Penalty.affectedPairs(padded, new double[] {1, 6.1, 1.2, 5.9}, true))
                .containsExactly(0, 2);
        assertThat(Penalty.affectedPairs(padded, new double[] {27, 6.1, 6, 6.3}, false))
                .hasSize(4);
        assertThat(Penalty.affectedPairs(padded, new double[] {10, 8, 9.5, 7}, false))
                .hasSize(4);
    }

    @Test
    void saysWhenPaddingChangesNothingOrCannotBeTried() {
        List<Conflict> fields = FINDER.find(List.of(write("a", 16, 1), write("b", 24, 2)));
        Penalty none = Penalty.of(new double[] {100, 101, 99}, new double[] {101, 100, 100}, new int[] {0, 1, 2}, true);
        List<Conflict> slots = FINDER.find(IntStream.of(1, 2)
                .mapToObj(i -> new ThreadAccesses(
                                0, 0, new MemoryLocation("int array", i, 1, 16 + 4 * i, 4, ""), i, 0, 1, 50, "B.java:7")
                        .at(1, 0))
                .toList());

        assertThat(SharedLines.findings(new Sharing(1, fields, new TreeMap<>(Map.of("", none)), List.of()), "ops/s")
                        .get(0)
                        .message())
                .contains("Padding changes nothing");
        assertThat(SharedLines.findings(new Sharing(1, slots, new TreeMap<>(), List.of()), "ops/s")
                        .get(0)
                        .message())
                .contains("unconfirmed", "a stride of 32 elements");
    }
}

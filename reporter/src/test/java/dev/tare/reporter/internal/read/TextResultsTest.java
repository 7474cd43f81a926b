package dev.tare.reporter.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Basis;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.reporter.internal.Reports;
import dev.tare.reporter.internal.write.Format;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TextResultsTest {
    private static final String TABLE = """
            Benchmark                     (name)  (size)   Mode  Cnt     Score    Error   Units
            Sort.ints                        a b      10   avgt    5    12.500 ±  0.250   ns/op
            Sort.ints:·gc.alloc.rate.norm    a b      10   avgt    5    ≈ 10⁻⁴             B/op
            Sort.ints:·gc.count              a b      10   avgt    5       ≈ 0           counts
            Sort.once                        N/A     N/A  thrpt       1234.567           ops/ms
            """;
    private static final String CSV = """
            "Benchmark","Mode","Threads","Samples","Score","Score Error (99.9%)","Unit","Param: name"
            "a.Sort.ints","avgt",2,5,1212.500000,0.250000,"ns/op","x,""y\"""
            "a.Sort.ints:·gc.count","avgt",2,5,3.000000,NaN,"counts","x,""y\"""
            "a.Sort.once","thrpt",1,1,7.125000,NaN,"ops/ms",
            """;

    private static void assertFault(String text, String cause) {
        assertThatThrownBy(() -> Reports.read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void readsATable() {
        List<Result> results = Reports.read(TABLE).results();

        assertThat(results)
                .extracting(result -> result.id().params())
                .containsExactly(Map.of("name", "a b", "size", "10"), Map.of());
        assertThat(results.get(0).score().raw()).isEqualTo(new Estimate(12.5, 12.25, 12.75));
        assertThat(results.get(0).metrics().get("gc.alloc.rate.norm").estimate().score())
                .isCloseTo(1e-4, within(1e-12));
        assertThat(results.get(1).score().raw().score()).isEqualTo(1234.567);
    }

    @Test
    void readsATableAsPeopleSaveIt() {
        String table = TABLE.replace("≈ 10⁻⁴", " 0.001");
        Report clean = Reports.read(table);

        assertThat(Reports.read("My run\r\n\r\n```\r\n" + table.replace("\n", "\r\n") + "```"))
                .isEqualTo(clean);
        assertThat(Reports.read(table.replaceAll("(?m)^", "[\033[32minfo\033[0m] ")))
                .isEqualTo(clean);
        assertThat(Reports.read(table.replaceAll("(\\d)\\.(\\d)", "$1,$2"))).isEqualTo(clean);
        assertThat(Reports.read(table.replace("a b", "ab").replace("±", "Â±").replace("·", "Â·")))
                .isEqualTo(Reports.read(table.replace("a b", "ab")));
        for (String encoding : List.of("windows-1252", "IBM437", "UTF-16", "US-ASCII")) {
            assertThat(Reports.read(table.getBytes(Charset.forName(encoding))))
                    .as(encoding)
                    .isEqualTo(clean);
        }
    }

    @Test
    void readsCsvAsSpreadsheetsSaveIt() {
        Report clean = Reports.read(CSV);
        String german = """
                Results;;;;;;;
                ;;;;;;;
                Benchmark;Mode;Threads;Samples;Score;Score Error (99.9%);Unit;Param: name
                a.Sort.ints:·gc.count;avgt;2;5;3;NaN;counts;"x,""y\"""
                a.Sort.ints;avgt;2;5;1.212,50;2,5E-01;ns/op;"x,""y\"""
                ;;;;;;;
                a.Sort.once;thrpt;1;1;7,125;NaN;ops/ms;
                """;

        assertThat(clean.results().get(0).id())
                .isEqualTo(new BenchmarkId("a.Sort.ints", Mode.AVERAGE_TIME, Map.of("name", "x,\"y\""), 2));
        assertThat(clean.results().get(0).score().raw()).isEqualTo(new Estimate(1212.5, 1212.25, 1212.75));
        assertThat(Reports.read(german.getBytes(Charset.forName("windows-1252"))))
                .isEqualTo(clean);
        assertThat(Reports.read(german.replace(';', '\t'))).isEqualTo(clean);
    }

    @Test
    void aMarkThatCouldGroupThousandsIsNeverGuessed() {
        String csv = "Benchmark;Mode;Threads;Samples;Score;Score Error (99.9%);Unit\na.B.c;avgt;1;5;#;NaN;ns/op\n";

        assertFault(csv.replace("#", "1,250"), "cannot tell whether the mark in 1,250");
        assertFault(csv.replace("#", "1.250"), "cannot tell whether the mark in 1.250");
        assertThat(Reports.read(csv.replace("#", "1.250").replace(';', ','))
                        .results()
                        .get(0)
                        .score()
                        .raw()
                        .score())
                .isEqualTo(1.25);
    }

    @Test
    void aLogGivesTheForksAndThreadsThatItsTableLacks() {
        String log = Reports.fixture("console.log");
        Report json = Reports.read(Reports.fixture("console.json"));

        for (String text : List.of(log, log.substring(0, log.indexOf("# Run complete")))) {
            assertThat(Reports.read(text).results()).zipSatisfy(json.results(), (read, expected) -> {
                assertThat(read.id()).isEqualTo(expected.id());
                assertThat(read.measurement().primary().iterations().pooled())
                        .containsExactly(
                                expected.measurement().primary().iterations().pooled(), within(0.00051));
                assertThat(read.basis()).isEqualTo(Basis.FORKS);
            });
        }
    }

    @Test
    void neverDropsOrGuessesARow() {
        assertFault(TABLE.substring(0, TABLE.indexOf("1234") + 3), "line 5: cannot read this row");
        assertFault(TABLE.substring(0, TABLE.indexOf("N/A") + 3), "line 5: the table ends in the middle");
        assertFault(TABLE.replaceAll(" +", " "), "line 2: the params do not line up");
        assertFault(TABLE.replaceFirst("Sort.ints  .*\n", ""), "its benchmark's own row is missing");
        assertFault(CSV.substring(0, CSV.indexOf("7.125")), "line 4: the score is missing");
        assertFault(CSV.replace("0.250000", "\"0,25\""), "line 2: '0,25' is not a number");
        assertFault("Benchmark;Mode;Threads;Score;Unit\na.B.c;avgt;1;1.212;ns/op", "decimals or for thousands");
    }

    @Property(seed = "11", tries = 2000)
    void damageNeverGivesAStackTrace(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(
                List.of(TABLE, CSV, Reports.fixture("console.log")).get(random.nextInt(3)));
        for (int edit = random.nextInt(4); edit >= 0 && !text.isEmpty(); edit--) {
            int at = random.nextInt(text.length());
            String junk = List.of("", "\n", "\"", ",", " ", "-", ":", "9", "NaN", " ss ")
                    .get(random.nextInt(10));
            text.replace(at, at + (random.nextInt(8) == 0 ? text.length() : random.nextInt(12)), junk);
        }
        try {
            Report report = Reports.read(text.toString());
            assertThat(Reports.read(Reports.write(report, Format.JSON)).results())
                    .hasSameSizeAs(report.results());
        } catch (BadInputException e) {
            assertThat(e.getMessage()).startsWith("file.json: ").doesNotContain("results[");
        }
    }

    @Test
    void readsJsonAndCsvAsTheyArePastedFromAPage() {
        String json = Reports.named("a.B.c", "1");

        assertThat(List.of(
                        "Results:\n\n```json\n" + json + "\n```\nThanks",
                        "// Monday\n" + json,
                        "# Monday\r\n" + json,
                        "Monday\n" + json,
                        json.replace("}]", "},]"),
                        json.replace("avgt", "AVGT")))
                .allSatisfy(pasted -> assertThat(Reports.read(pasted)).isEqualTo(Reports.read(json)));
        assertThat(List.of("See, here:\n```csv\n" + CSV + "```\nThanks, all\n", CSV.replace("avgt", "Avgt")))
                .allSatisfy(pasted -> assertThat(Reports.read(pasted)).isEqualTo(Reports.read(CSV)));
        assertThat(Reports.read("```\n" + json + "\n```\nand\n```\n" + CSV + "```")
                        .results())
                .hasSize(3);
        assertFault("Title\n```\n" + json.replace("1.5", "1.5x") + "\n```", "line 3");
    }
}

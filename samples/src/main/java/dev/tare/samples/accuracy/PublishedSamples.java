package dev.tare.samples.accuracy;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Score;
import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.text.Table;
import dev.tare.reporter.internal.text.Table.Column;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** JMH's own samples, which nobody here wrote, under Tare and under stock JMH. */
final class PublishedSamples {
    static final String JAR =
            Path.of("samples", "target", "jmh-samples.jar").toAbsolutePath().toString();

    /** Single shots and short iterations: this part asks which results come out, not what they are. */
    private static final String ALL = "JMHSample_(0|1|2|3[0-8]) -f 1 -wi 0 -i 1 -r 50ms -to 2s";

    private static final String TIMED = "JMHSample_(08|10|38) -f 3 -wi 2 -w 300ms -i 3 -r 300ms";

    private PublishedSamples() {}

    static void measure(Lab lab, Scorecard card) {
        card.heading("JMH's published samples");
        Set<BenchmarkId> stock = ids(lab.jmh(JAR + File.pathSeparator + Lab.OWN_CLASS_PATH, Lab.words(ALL)));
        List<Result> all = lab.tare(JAR, Lab.words(ALL));
        long corrected = all.stream()
                .filter(result -> result.score().corrected() != null)
                .count();

        Table table = new Table(
                Column.left("Benchmark"), Column.right("Raw ns"), Column.right("Corrected"), Column.left("Findings"));
        boolean flagsRight = true;
        boolean correctsFixture = true;
        for (Result result : lab.tare(JAR, Lab.words(TIMED))) {
            String name = result.id().benchmark().replaceFirst(".*JMHSample_", "");
            List<String> codes = result.findings().stream().map(Finding::code).toList();
            Score score = result.score();
            table.add(
                    name + " " + result.id().paramList(),
                    Numbers.significant(score.raw().score()),
                    Numbers.significant(score.best().score()),
                    String.join(" ", codes));
            if (name.startsWith("38")) {
                correctsFixture &= name.endsWith("Neutral")
                        == (score.best().score() < score.raw().score());
            } else if (!name.endsWith("baseline")) {
                flagsRight &= name.contains("Wrong") == codes.contains("like-empty");
            }
        }
        card.table(table);
        card.target(
                stock.equals(ids(all)) && corrected == all.size(),
                "samples 01 to 38: " + stock.size() + " results from stock JMH, " + all.size() + " from Tare, "
                        + corrected + " with a corrected score");
        card.target(flagsRight, "08 and 10: like-empty on the wrong methods and not on the right ones");
        card.target(correctsFixture, "38: the method with the fixture is corrected, and only that one");
    }

    private static Set<BenchmarkId> ids(List<Result> results) {
        return results.stream().map(Result::id).collect(Collectors.toSet());
    }
}

package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Counted work, as a gate and as a profiler. */
class WorkIT {
    @TempDir
    Path folder;

    @Test
    void theGateSeesEveryKindOfWorkAndNothingElse() throws Exception {
        Shell.Outcome outcome = new Shell(folder)
                .onFixtures("ab", "Worked --new-jvm-args -Dside=new --metric work --format json --out work.txt");
        Map<String, JsonNode> rows = new TreeMap<>();
        outcome.json()
                .get("comparisons")
                .forEach(row -> rows.put(row.get("benchmark").asText().replaceFirst(".*\\.", ""), row));

        assertThat(rows).hasSize(7).allSatisfy((name, row) -> {
            assertThat(row.get("verdict").asText())
                    .as(row.toString())
                    .isEqualTo(name.startsWith("more") ? "regressed" : "unchanged");
            assertThat(row.has("pairs")).isFalse();
            if (name.startsWith("same")) {
                assertThat(List.of(
                                row.at("/work/low").asDouble(),
                                row.at("/work/high").asDouble()))
                        .as(name)
                        .containsOnly(1.0);
            }
        });
        // A step of spin has 12 bytecodes, and a copied element weighs a quarter.
        assertThat(rows.get("sameStaticState").at("/work/base").asDouble()).isBetween(1_200.0, 1_230.0);
        assertThat(rows.get("moreBytes").at("/work/base").asDouble()).isBetween(10_000.0, 10_020.0);
        assertThat(rows.get("moreOften").at("/work/causes/0/detail").asText())
                .isEqualTo("runs 3 times as often, from dev.tare.fixtures.Worked.moreOften");
        assertThat(folder.resolve("work.txt")).content().startsWith("Failed: Worked.more");
        assertThat(outcome.exitCode()).isEqualTo(1);
    }

    @Test
    void theRowsOfAProjectWithItsOwnJmhShareOneJvmForEachSide() throws Exception {
        Shell.Outcome outcome = new Shell(folder)
                .java(
                        List.of(
                                "-jar",
                                Shell.TARE,
                                "ab",
                                Shell.FIXTURES,
                                "--classpath",
                                Shell.classPath(Shell.profilersAndJmh())),
                        "Worked.(moreOften|moreBytes|sameStaticState) --new-jvm-args -Dside=new --metric work"
                                + " -jvmArgsAppend -Xlog:gc:file=jvm-%p.log");

        assertThat(outcome.out()).contains("2 regressed, 1 unchanged");
        assertThat(folder.toFile().list((parent, name) -> name.startsWith("jvm-")))
                .hasSize(2);
    }

    @Test
    @Tag("slow")
    void underStockJmhItIsAMetricThatCompareTakes() throws Exception {
        Shell shell = new Shell(folder);
        List<String> jmh =
                List.of("-cp", Shell.classPath(Shell.FIXTURES, Shell.profilersAndJmh()), "org.openjdk.jmh.Main");
        shell.java(
                jmh, "Worked.moreOften -prof dev.tare.jmh.profile.WorkProfiler -rf json -rff base.json" + Shell.QUICK);
        Shell.Outcome flag = shell.java(
                jmh,
                "Worked.moreOften -jvmArgsAppend -Dside=new"
                        + " -prof dev.tare.jmh.profile.TareProfiler:work=true;out=new.json" + Shell.QUICK);
        Shell.Outcome compared = shell.tare("compare base.json new.json --metric work --format json");

        assertThat(flag.out()).contains("in Worked.spin");
        assertThat(compared.json().at("/comparisons/0/ratio").asDouble()).isCloseTo(3, within(0.01));
        assertThat(compared.exitCode()).isEqualTo(1);
    }
}

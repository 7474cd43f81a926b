package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Anchored windows in real JVMs. It asserts on what is launched, never on what that measures. */
class AnchorIT {
    private static final String ONCE = " -prof timer:anchor=1 -f 1 -wi 1 -w 100ms -i 3 -r 50ms" + Shell.FULL_JIT;

    @TempDir
    Path folder;

    private static JsonNode figures(JsonNode result) {
        return result.requiredAt("/measurement/secondaryMetrics");
    }

    @Test
    void fixturesRunOncePerCallAndEachMemberWithWindowsIsLaunched() throws Exception {
        Shell.Outcome outcome = new Shell(folder).run("Anchors.states|Counting.pair -bm thrpt" + ONCE);

        assertThat(figures(outcome.result("states", "thrpt")).has("tare.anchor.cost.1"))
                .as(outcome.err())
                .isTrue();
        // These fixtures do work of their own, so a loop cannot show the call alone.
        assertThat(figures(outcome.result("states", "thrpt")).has("tare.anchor.bare-loop"))
                .isFalse();
        assertThat(figures(outcome.result("pair", "thrpt")).fieldNames())
                .toIterable()
                .contains("tare.anchor.cost.1.timed")
                .doesNotContain("tare.anchor.cost.1.free");
    }

    @Test
    void workOnStaticFieldsIsAnchored() throws Exception {
        JsonNode figures = figures(
                new Shell(folder).run("Anchors.statics$ -bm avgt" + ONCE).result("statics", "avgt"));
        assertThat(figures.fieldNames())
                .toIterable()
                .contains("tare.anchor.cost.1", "tare.anchor.bare-loop")
                .doesNotContain("tare.anchor.skipped");
    }

    /**
     * On a busy machine a launch may disagree with the fork, so its figures are made to agree before they are read.
     * With one iteration, the score is also the fork's mean.
     */
    @Test
    void whatCannotBeAnchoredIsLoopedInSampleMode() throws Exception {
        Shell shell = new Shell(folder);
        JsonNode file = shell.run("Anchors.staticsAlone -bm sample" + ONCE.replace("-i 3", "-i 1"))
                .json();
        JsonNode result = file.requiredAt("/results/0");
        JsonNode subtracted = result.at("/correction/subtracted").isObject()
                ? result.requiredAt("/correction/subtracted")
                : result.get("corrected");
        for (String label : List.of("tare.anchor.cost.1", "tare.anchor.plain.1")) {
            ((ObjectNode) figures(result).get(label))
                    .put("score", 1e9 * subtracted.get("score").asDouble());
        }
        Files.writeString(folder.resolve("agreeing.json"), file.toString());
        assertThat(shell.tare("report agreeing.json --format json")
                        .result("staticsAlone", "sample")
                        .requiredAt("/correction/method")
                        .asText())
                .isEqualTo("looped");
    }

    @Test
    void aFixtureThatSleepsIsNamedAndNothingIsLaunchedForIt() throws Exception {
        JsonNode result = new Shell(folder).run("Anchors.cold -bm avgt" + ONCE).result("cold", "avgt");

        assertThat(figures(result).requiredAt("/tare.timer.blocked/score").asDouble())
                .isGreaterThan(0.25);
        assertThat(figures(result).has("tare.anchor.cost.1")).isFalse();
    }
}

package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Anchored windows in real JVMs. It asserts on what is launched, never on what that measures. */
class AnchorIT {
    private static final String ONCE = " -prof timer:anchor=1 -f 1 -wi 1 -w 100ms -i 3 -r 50ms";

    @TempDir
    Path folder;

    private static JsonNode figures(JsonNode result) {
        return result.at("/measurement/secondaryMetrics");
    }

    @Test
    void fixturesRunOncePerCallAndEachMemberWithWindowsIsLaunched() throws Exception {
        Shell.Outcome outcome = new Shell(folder).run("Anchors.states|Counting.pair -bm thrpt" + ONCE);

        assertThat(figures(outcome.result("states", "thrpt")).has("tare.anchor.cost.1"))
                .as(outcome.err())
                .isTrue();
        assertThat(figures(outcome.result("pair", "thrpt")).fieldNames())
                .toIterable()
                .contains("tare.anchor.cost.1.timed")
                .doesNotContain("tare.anchor.cost.1.free");
    }

    @Test
    void workOnStaticFieldsKeepsItsWideIntervalOrInSampleModeIsLooped() throws Exception {
        JsonNode timed =
                new Shell(folder).run("Anchors.statics$ -bm avgt" + ONCE).result("statics", "avgt");
        JsonNode sampled =
                new Shell(folder).run("Anchors.staticsAlone -bm sample" + ONCE).result("staticsAlone", "sample");

        assertThat(timed.at("/correction/method").asText()).isEqualTo("subtracted");
        assertThat(timed.get("findings").toString()).contains("not-anchored", "static field");
        assertThat(figures(sampled).has("tare.anchor.cost.1")).isTrue();
        assertThat(sampled.at("/correction/method").asText()).isNotEqualTo("anchored");
    }

    @Test
    void aFixtureThatSleepsIsNamedAndNothingIsLaunchedForIt() throws Exception {
        JsonNode result = new Shell(folder).run("Anchors.cold -bm avgt" + ONCE).result("cold", "avgt");

        assertThat(figures(result).at("/tare.timer.blocked/score").asDouble()).isGreaterThan(0.25);
        assertThat(figures(result).has("tare.anchor.cost.1")).isFalse();
    }
}

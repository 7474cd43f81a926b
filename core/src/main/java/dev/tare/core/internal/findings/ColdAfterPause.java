package dev.tare.core.internal.findings;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Summary;
import dev.tare.core.internal.text.Numbers;
import java.util.List;
import java.util.Map;

/** The threads sleep or block outside the timed code, which then starts on a processor that has been idle. */
final class ColdAfterPause implements Check {
    static final String CODE = "cold-after-pause";

    private static final double NOTICEABLE = 0.25;

    /** Waking up costs some microseconds, which is lost in anything longer than this. */
    private static final double LONGEST_NS = 200_000;

    @Override
    public List<Finding> examine(Result result) {
        double[] shares = result.measurement().figures().blocked().iterations().pooled();
        double share = shares.length == 0 ? 0 : Summary.median(shares);
        double costNs =
                result.measurement().scale().costNs(result.score().best().score());
        if (!(share >= NOTICEABLE && costNs <= LONGEST_NS)) {
            return List.of();
        }
        return List.of(Finding.of(
                CODE,
                ("A fixture or a pause sleeps or blocks for %s of the time, so the %s"
                                + " that remain are measured on a cold processor.")
                        .formatted(Numbers.percent(share), Numbers.duration(costNs)),
                "Waking up, refilling caches and code that is too rarely run to be compiled"
                        + " can add microseconds, and cannot be taken off. Prepare the inputs"
                        + " without blocking, unless that is what is being measured.",
                Map.of("share", share, "costNs", costNs)));
    }
}

package dev.tare.reporter.internal.compare;

import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.Settings;
import dev.tare.core.internal.stats.Summary;
import dev.tare.core.internal.text.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Collects what differs between two runs besides the code. */
final class SetupDifferences {
    private static final double NOTICEABLE = 1.05;

    private final Map<String, String> warnings = new LinkedHashMap<>();
    private final List<Double> clockRatios = new ArrayList<>();

    void note(Measurement base, Measurement next) {
        noteSetUp(base, next);
        double ratio = next.figures().clock().read().score()
                / base.figures().clock().read().score();
        if (Double.isFinite(ratio)) {
            clockRatios.add(ratio);
        }
    }

    /** Leaves out the machine's speed. */
    void noteSetUp(Measurement base, Measurement next) {
        differs("JVM differs", base, next, each -> {
            Settings.Jvm jvm = each.settings().jvm();
            return jvm.vmVersion() == null ? null : Objects.toString(jvm.vmName(), "JVM") + " " + jvm.vmVersion();
        });
        differs("JVM flags differ", base, next, each -> {
            Settings.Jvm jvm = each.settings().jvm();
            return jvm.path() == null ? null : jvm.args().isEmpty() ? "none" : String.join(" ", jvm.args());
        });
        differs(
                "way of counting work differs, so the counts cannot be relied on to agree",
                base,
                next,
                each -> each.countedWith().isEmpty() ? null : each.countedWith());
        differs("JMH version differs", base, next, each -> each.settings().jmhVersion());
        differs("host differs", base, next, each -> {
            Origin run = each.origin();
            return run == null
                    ? null
                    : run.processors() + " x " + Objects.toString(run.cpu(), run.arch()) + " on " + run.os();
        });
    }

    List<String> warnings() {
        List<String> all = new ArrayList<>(warnings.values());
        double ratio = clockRatios.isEmpty()
                ? 1
                : Summary.median(
                        clockRatios.stream().mapToDouble(Double::doubleValue).toArray());
        if (ratio > NOTICEABLE || ratio < 1 / NOTICEABLE) {
            all.add("The machine itself changed speed: reading its clock took " + Numbers.percent(Math.abs(ratio - 1))
                    + (ratio > 1 ? " more" : " less") + " time in the new run.");
        }
        return all;
    }

    private void differs(
            String what, Measurement base, Measurement next, Function<Measurement, @Nullable String> fact) {
        String before = fact.apply(base);
        String after = fact.apply(next);
        if (before != null && after != null && !before.equals(after)) {
            warnings.putIfAbsent(
                    what, "The " + what + ": " + before + " in the base run, " + after + " in the new one.");
        }
    }
}

package dev.tare.gate.internal.launcher.count;

import dev.tare.core.internal.model.Explanation;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.exchange.MethodWork;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Names the methods whose work has changed, and says how. Those that were edited come first. */
final class WorkCauses {
    private static final int MOST_METHODS = 40;

    /** A smaller change in the number of a method's calls is not worth a mention. */
    private static final double LEAST_CHANGE = 0.001;

    private WorkCauses() {}

    static Explanation of(WorkDifference difference) {
        double whole = Math.max(1, difference.base().work().score());
        return new Explanation(
                difference.methods().stream()
                        .filter(method -> Double.isFinite(method.margin()))
                        .filter(method -> !method.agrees()
                                || (method.isEdited()
                                        && method.base().path() != method.next().path()))
                        .sorted(Comparator.comparing((WorkDifference.Method method) -> !method.isEdited())
                                .thenComparing(method -> -Math.abs(method.change())))
                        .limit(MOST_METHODS)
                        .map(method -> new Explanation.Cause(
                                method.next().name(),
                                "",
                                new Estimate(
                                                method.change(),
                                                method.change() - method.margin(),
                                                method.change() + method.margin())
                                        .times(1 / whole),
                                detail(method),
                                method.isEdited()))
                        .toList(),
                List.of(),
                "");
    }

    private static String detail(WorkDifference.Method method) {
        if (method.isEdited() && method.agrees()) {
            return "was edited";
        }
        return (method.isEdited() ? "was edited, and " : "") + howItChanged(method.base(), method.next());
    }

    private static String howItChanged(MethodWork base, MethodWork next) {
        if (base.work() == 0 || next.work() == 0) {
            return next.work() == 0 ? "no longer runs" : "now runs" + caller(base, next);
        }
        double calls = next.calls() / base.calls();
        if (Double.isFinite(calls) && calls > 0 && Math.abs(calls - 1) > LEAST_CHANGE) {
            return "runs " + compared(calls, "as often", "often") + caller(base, next);
        }
        return "does " + compared(next.work() / base.work(), "as much work", "work") + " in a call";
    }

    /** Such as "3 times as often", "15% more often" or "40% less often". */
    private static String compared(double ratio, String afterFactor, String afterPercentage) {
        return ratio >= 2
                ? Numbers.brief(ratio) + " times " + afterFactor
                : Numbers.percent(Math.abs(ratio - 1)) + (ratio > 1 ? " more " : " less ") + afterPercentage;
    }

    /** The caller that accounts for most of the change in the number of calls. */
    private static String caller(MethodWork base, MethodWork next) {
        double direction = Math.signum(next.calls() - base.calls());
        ToDoubleFunction<String> added = name -> direction
                * (next.callers().getOrDefault(name, 0.0) - base.callers().getOrDefault(name, 0.0));
        return Stream.of(base, next)
                .flatMap(side -> side.callers().keySet().stream())
                .filter(name -> !name.equals(next.name()) && added.applyAsDouble(name) > 0)
                .sorted()
                .max(Comparator.comparingDouble(added))
                .map(name -> ", from " + name)
                .orElse("");
    }
}

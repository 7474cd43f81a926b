package dev.tare.gate.internal.launcher.count;

import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Measure;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.jmh.internal.exchange.MethodWork;
import dev.tare.jmh.internal.exchange.WorkCount;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.MetricComparison;
import dev.tare.reporter.internal.compare.StatedIntervals;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The counted work of one benchmark on both sides, over the same calls where both made them. */
public record WorkDifference(WorkCount.Window base, WorkCount.Window next) {
    static WorkDifference of(WorkCount base, WorkCount next) {
        return base.windows().stream()
                .flatMap(before -> next.windows().stream()
                        .filter(after -> after.calls() == before.calls())
                        .map(after -> new WorkDifference(before, after)))
                .reduce((earlier, later) -> later)
                .orElseGet(() -> new WorkDifference(base.last(), next.last()));
    }

    /** One method on both sides. A side that did not run it has no work in it. */
    record Method(MethodWork base, MethodWork next) {
        double change() {
            return next.work() - base.work();
        }

        double margin() {
            return base.margin() + next.margin();
        }

        /** False too if the margin is unknown. The sums behind equal counts may be rounded differently. */
        boolean agrees() {
            return Math.abs(change()) <= margin() + 1e-9 * base.work();
        }

        boolean isEdited() {
            return base.code() != next.code();
        }
    }

    List<Method> methods() {
        Map<String, Method> methods = new TreeMap<>();
        base.methods().forEach(method -> methods.put(method.name(), new Method(method, method.absent())));
        next.methods()
                .forEach(method -> methods.merge(
                        method.name(),
                        new Method(method.absent(), method),
                        (before, after) -> new Method(before.base, after.next)));
        return List.copyOf(methods.values());
    }

    /** Whether other counts of both sides would give the same. */
    public boolean isExact() {
        return base.isExact() && next.isExact();
    }

    /** The names of the methods whose work differs by more than their counts may vary, the JDK's last. */
    public List<String> differing() {
        return methods().stream()
                .filter(method -> !method.agrees())
                .map(Method::next)
                .sorted(Comparator.comparing(MethodWork::jdk))
                .map(MethodWork::name)
                .toList();
    }

    /** Whether both sides ran the same blocks of bytecode, each equally often. */
    public boolean isSameWork() {
        return isExact()
                && methods().stream().allMatch(method -> method.agrees() && method.base.path() == method.next.path());
    }

    /** The new side's work over the base's. */
    public Estimate ratio() {
        return new StatedIntervals(measure(base), measure(next)).ratio(Confidence.DEFAULT);
    }

    /** The row of the counts, with the methods whose work has changed. */
    public Change change(BenchmarkId id, double threshold) {
        return MetricComparison.change(id, measure(base), measure(next), threshold)
                .explained(WorkCauses.of(this), null);
    }

    /** A call that only pauses has no work, which must not make the ratio infinite. */
    private static Measure measure(WorkCount.Window window) {
        return new Measure(
                CountedWork.METRIC,
                CountedWork.UNIT,
                window.methods().isEmpty() ? Estimate.around(1, 0) : window.work());
    }
}

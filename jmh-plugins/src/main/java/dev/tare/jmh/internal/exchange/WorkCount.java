package dev.tare.jmh.internal.exchange;

import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.counting.WorkWeights;
import dev.tare.core.internal.stats.Estimate;
import java.io.Serializable;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The counted work of one benchmark at one setting of its params.
 *
 * @param windows the last two stretches of calls, of which the second is twice as long. Two builds may stop after
 *     different numbers of calls, and can then still be compared on the same ones.
 * @param jdk the version of the JDK whose code was counted
 * @param cost what the calls took in the probe
 */
public record WorkCount(List<Window> windows, String jdk, Cost cost, Coverage coverage) implements Serializable {
    /**
     * The work per operation of some successive calls.
     *
     * @param calls how many had been made at its end; 0 where threads called side by side for some time
     */
    public record Window(long calls, List<MethodWork> methods) implements Serializable {
        private static final int MOST_METHODS = 5;
        private static final double LEAST_SHARE = 0.03;

        public Estimate work() {
            return Estimate.around(
                    methods.stream().mapToDouble(MethodWork::work).sum(),
                    methods.stream().mapToDouble(MethodWork::margin).sum());
        }

        /** The few methods that hold most of it. */
        public CountedWork shares() {
            double total = work().score();
            return new CountedWork(
                    WorkWeights.VERSION,
                    methods.stream()
                            .filter(method -> method.work() >= LEAST_SHARE * total)
                            .sorted(Comparator.comparingDouble(MethodWork::work).reversed())
                            .limit(MOST_METHODS)
                            .map(method -> Map.entry(method.name(), method.work() / total))
                            .toList());
        }

        /** Whether another count would give the same. */
        public boolean isExact() {
            return methods.stream().allMatch(method -> method.margin() == 0);
        }

        /**
         * One window for several counts of the same calls. A method whose work differed between them gets a margin that
         * is some times its range, since a few counts in one JVM show only a part of what spinning or contention can
         * do.
         */
        public static Window of(List<Window> counts) {
            Map<String, MethodWork> all = new TreeMap<>();
            List<Map<String, Double>> works = counts.stream()
                    .map(count -> count.methods.stream().collect(Collectors.toMap(MethodWork::name, MethodWork::work)))
                    .toList();
            counts.forEach(count -> count.methods.forEach(method -> all.putIfAbsent(method.name(), method)));
            return new Window(
                    counts.get(0).calls,
                    all.values().stream()
                            .map(method -> {
                                DoubleSummaryStatistics seen = works.stream()
                                        .mapToDouble(work -> work.getOrDefault(method.name(), 0.0))
                                        .summaryStatistics();
                                double range = seen.getMax() - seen.getMin();
                                double leastMargin = range * (counts.size() < 4 ? 6 : 2);
                                return range == 0 && counts.size() > 1
                                        ? method
                                        : method.withWork(
                                                seen.getAverage(),
                                                counts.size() == 1
                                                        ? Double.NaN
                                                        : Math.max(
                                                                leastMargin,
                                                                Math.min(10 * range, seen.getAverage() / 2)));
                            })
                            .toList());
        }
    }

    /**
     * What a benchmark takes to run, as a guide to what timing it will take. Instrumented code is some times slower.
     *
     * @param callNs of a call with its fixtures
     * @param bytes allocated by an operation with its fixtures, without the JIT's escape analysis
     */
    public record Cost(double setUpNs, double callNs, double bytes) implements Serializable {}

    public Window last() {
        return windows.get(windows.size() - 1);
    }
}

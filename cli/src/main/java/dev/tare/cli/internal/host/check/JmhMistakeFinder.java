package dev.tare.cli.internal.host.check;

import dev.tare.cli.internal.exchange.MistakeFinder;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Growth;
import dev.tare.core.internal.model.MethodCheck;
import dev.tare.core.internal.model.Mode;
import dev.tare.gate.internal.exchange.JmhInvocation;
import dev.tare.gate.internal.host.BenchmarkCases;
import dev.tare.gate.internal.host.HostedJmh;
import dev.tare.gate.internal.pacing.Schedule;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.Defaults;
import org.openjdk.jmh.runner.options.Options;

/** Chooses what {@link BenchmarkChecker} is to check, from JMH's list of benchmarks. */
public final class JmhMistakeFinder implements MistakeFinder {
    private static final int VALUES_PER_PARAM = 4;

    private final HostedJmh jmh;

    public JmhMistakeFinder(JmhInvocation invocation) {
        jmh = new HostedJmh(invocation);
    }

    @Override
    public List<MethodCheck> check(Duration limit, Duration budget, boolean growth) {
        return BenchmarkChecker.check(subjects(jmh.options(), growth), jmh.classPath(), limit, budget);
    }

    /**
     * Chooses the settings of each benchmark's params to call it at: the first, the middle and the last one. Under
     * {@code -prof gc} it is every setting, because the bytes that a fixture allocates are needed for each.
     *
     * @param growth whether to add brief calls at several values of each numeric param
     */
    private static List<BenchmarkChecker.Subject> subjects(Options options, boolean growth) {
        boolean all = options.getProfilers().stream()
                .anyMatch(config -> config.getKlass().matches("gc|.*\\.GCProfiler"));
        Map<String, BenchmarkChecker.Subject> subjects = new LinkedHashMap<>();
        for (BenchmarkListEntry entry : BenchmarkCases.chosen(options)) {
            List<Map<String, String>> settings = BenchmarkCases.settings(entry, options);
            List<Mode> modes = BenchmarkCases.modes(entry, options);
            Mode mode = modes.equals(List.of(Mode.SINGLE_SHOT)) ? Mode.SINGLE_SHOT : Mode.THROUGHPUT;

            Set<Map<String, String>> swept = growth ? sweeps(settings) : Set.of();
            List<CheckTask.Case> cases = new ArrayList<>();
            for (int i = 0; i < settings.size(); i++) {
                boolean whole = all || i == 0 || i == settings.size() / 2 || i == settings.size() - 1;
                if (whole || swept.contains(settings.get(i))) {
                    CheckTask.Case called = BenchmarkCases.toCall(
                            new BenchmarkId(entry.getUsername(), mode, settings.get(i), 1), options);
                    cases.add(whole ? called : called.briefly());
                }
            }
            subjects.putIfAbsent(
                    entry.getUsername(),
                    new BenchmarkChecker.Subject(
                            entry.getUsername(),
                            entry.generatedTarget(),
                            options.getOperationsPerInvocation()
                                    .orElse(entry.getOperationsPerInvocation().orElse(1)),
                            BenchmarkCases.jvm(entry, options),
                            schedule(entry, options),
                            cases));
        }
        return List.copyOf(subjects.values());
    }

    /**
     * For each numeric param with enough values, a few of them from its whole range, with the others as they are first.
     */
    private static Set<Map<String, String>> sweeps(List<Map<String, String>> settings) {
        Set<Map<String, String>> chosen = new HashSet<>();
        for (String param : settings.get(0).keySet()) {
            List<Map<String, String>> line = settings.stream()
                    .filter(each -> Growth.variesOnly(param, settings.get(0), each)
                            && Growth.size(each.getOrDefault(param, "")).isPresent())
                    .toList();
            for (int i = 0; i < VALUES_PER_PARAM && line.size() >= Growth.FEWEST_VALUES; i++) {
                chosen.add(line.get((int) Math.round(i * (line.size() - 1.0) / (VALUES_PER_PARAM - 1))));
            }
        }
        return chosen;
    }

    private static Schedule schedule(BenchmarkListEntry entry, Options options) {
        return new Schedule(
                options.getWarmupIterations().orElse(entry.getWarmupIterations().orElse(Defaults.WARMUP_ITERATIONS)),
                options.getWarmupTime()
                        .orElse(entry.getWarmupTime().orElse(Defaults.WARMUP_TIME))
                        .convertTo(TimeUnit.NANOSECONDS),
                options.getMeasurementIterations()
                        .orElse(entry.getMeasurementIterations().orElse(Defaults.MEASUREMENT_ITERATIONS)),
                options.getMeasurementTime()
                        .orElse(entry.getMeasurementTime().orElse(Defaults.MEASUREMENT_TIME))
                        .convertTo(TimeUnit.NANOSECONDS));
    }
}

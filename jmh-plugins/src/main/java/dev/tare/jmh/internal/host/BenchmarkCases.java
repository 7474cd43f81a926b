package dev.tare.jmh.internal.host;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Growth;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.pacing.Schedule;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.text.Words;
import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.Harness;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.host.check.BenchmarkChecker;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.Defaults;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Utils;

/** Lists what JMH would run, without running it. */
final class BenchmarkCases {
    /** The first entry of each benchmark of this class loader. JMH parses its whole list for every search. */
    private static final Map<String, BenchmarkListEntry> ENTRIES = new ConcurrentHashMap<>();

    private static final int SWEPT = 4;

    private BenchmarkCases() {}

    static List<BenchmarkId> of(Options options) {

        Set<BenchmarkId> cases = new LinkedHashSet<>();
        for (BenchmarkListEntry entry :
                BenchmarkList.defaultList().find(silent(), options.getIncludes(), options.getExcludes())) {
            for (Mode mode : modes(entry, options)) {
                settings(entry, options)
                        .forEach(params ->
                                cases.add(new BenchmarkId(entry.getUsername(), mode, params, threads(entry, options))));
            }
        }
        return List.copyOf(cases);
    }

    static Harness.Declared declared(BenchmarkId id, Options options) {
        BenchmarkListEntry entry = entry(id.benchmark());
        boolean annotated =
                entry.getWarmupIterations().hasValue() || entry.getWarmupTime().hasValue();
        double warmUpNs = (double) entry.getWarmupIterations().orElse(Defaults.WARMUP_ITERATIONS)
                * entry.getWarmupTime().orElse(Defaults.WARMUP_TIME).convertTo(TimeUnit.NANOSECONDS);
        String generated = entry.generatedTarget();
        return new Harness.Declared(
                jvm(entry, options),
                annotated ? warmUpNs : 0,
                ClassNames.internal(generated.substring(0, generated.lastIndexOf('.'))));
    }

    static CheckTask.Case toCall(BenchmarkId id, Options options) {
        BenchmarkListEntry entry = entry(id.benchmark());
        int shot = id.mode() == Mode.SINGLE_SHOT
                ? options.getMeasurementBatchSize()
                        .orElse(entry.getMeasurementBatchSize().orElse(1))
                : 0;
        return new CheckTask.Case(id.benchmark(), Map.copyOf(id.params()), shot, id.threads(), false, entry.toLine());
    }

    /**
     * Each benchmark once, at the first, middle and last setting of its params. Under {@code -prof gc} each row needs
     * its own fixture's bytes, so then at all. For {@code growth}, it is also called briefly along each numeric param.
     */
    static List<BenchmarkChecker.Subject> toCheck(Options options, boolean growth) {
        boolean all = options.getProfilers().stream()
                .anyMatch(config -> config.getKlass().matches("gc|.*\\.GCProfiler"));
        Map<String, BenchmarkChecker.Subject> subjects = new LinkedHashMap<>();
        for (BenchmarkListEntry entry :
                BenchmarkList.defaultList().find(silent(), options.getIncludes(), options.getExcludes())) {
            List<Map<String, String>> settings = settings(entry, options);
            List<Mode> modes = modes(entry, options);
            Mode mode = modes.equals(List.of(Mode.SINGLE_SHOT)) ? Mode.SINGLE_SHOT : Mode.THROUGHPUT;

            Set<Map<String, String>> swept = growth ? sweeps(settings) : Set.of();
            List<CheckTask.Case> cases = new ArrayList<>();
            for (int i = 0; i < settings.size(); i++) {
                boolean whole = all || i == 0 || i == settings.size() / 2 || i == settings.size() - 1;
                if (whole || swept.contains(settings.get(i))) {
                    CheckTask.Case called =
                            toCall(new BenchmarkId(entry.getUsername(), mode, settings.get(i), 1), options);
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
                            jvm(entry, options),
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
            for (int i = 0; i < SWEPT && line.size() >= Growth.FEWEST_VALUES; i++) {
                chosen.add(line.get((int) Math.round(i * (line.size() - 1.0) / (SWEPT - 1))));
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

    /** JMH lets an option replace the annotation's flags of the same kind, which a benchmark may need. */
    static List<String> replacedFlags(Options options) {
        Map<String, Set<String>> classes = new TreeMap<>();
        for (BenchmarkListEntry entry :
                BenchmarkList.defaultList().find(silent(), options.getIncludes(), options.getExcludes())) {
            List<String> kept = jvmArgs(entry, options);
            Map.of(
                            "-jvmArgsPrepend",
                            entry.getJvmArgsPrepend(),
                            "-jvmArgs",
                            entry.getJvmArgs(),
                            "-jvmArgsAppend",
                            entry.getJvmArgsAppend())
                    .forEach((option, own) -> {
                        List<String> lost = own.orElse(List.of()).stream()
                                .filter(flag -> !kept.contains(flag))
                                .toList();
                        if (!lost.isEmpty()) {
                            classes.computeIfAbsent(
                                            option + " replaces " + String.join(" ", lost), first -> new TreeSet<>())
                                    .add(entry.getUserClassQName().replaceFirst(".*\\.", ""));
                        }
                    });
        }
        return classes.entrySet().stream()
                .map(lost -> lost.getKey() + " from the @Fork of " + Words.list(List.copyOf(lost.getValue()), 3)
                        + ". Repeat there what is still needed.")
                .toList();
    }

    /** The threads of each member of one group. */
    static List<Integer> threadGroups(String benchmark, Options options) {
        return IntStream.of(options.getThreadGroups().orElse(entry(benchmark).getThreadGroups()))
                .boxed()
                .toList();
    }

    private static List<String> jvm(BenchmarkListEntry entry, Options options) {
        return Stream.concat(
                        Stream.of(options.getJvm().orElse(entry.getJvm().orElse(Utils.getCurrentJvm()))),
                        jvmArgs(entry, options).stream())
                .toList();
    }

    private static BenchmarkListEntry entry(String benchmark) {
        if (ENTRIES.isEmpty()) {
            BenchmarkList.defaultList()
                    .getAll(silent(), List.of())
                    .forEach(entry -> ENTRIES.putIfAbsent(entry.getUsername(), entry));
        }
        return requireNonNull(ENTRIES.get(benchmark));
    }

    private static List<String> jvmArgs(BenchmarkListEntry entry, Options options) {
        List<String> flags = new ArrayList<>(
                options.getJvmArgsPrepend().orElse(entry.getJvmArgsPrepend().orElse(List.of())));
        flags.addAll(options.getJvmArgs()
                .orElse(entry.getJvmArgs()
                        .orElse(ManagementFactory.getRuntimeMXBean().getInputArguments())));
        flags.addAll(options.getJvmArgsAppend().orElse(entry.getJvmArgsAppend().orElse(List.of())));
        return flags;
    }

    static OutputFormat silent() {
        return OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT);
    }

    /** The label of JMH's mode {@code All} is that of none of Tare's. */
    private static List<Mode> modes(BenchmarkListEntry entry, Options options) {
        return (options.getBenchModes().isEmpty() ? List.of(entry.getMode()) : options.getBenchModes())
                .stream()
                        .flatMap(mode -> Mode.labelled(mode.shortLabel())
                                .map(Stream::of)
                                .orElseGet(() -> Stream.of(Mode.values())))
                        .sorted()
                        .toList();
    }

    private static List<Map<String, String>> settings(BenchmarkListEntry entry, Options options) {
        List<Map<String, String>> settings = List.of(Map.of());
        for (Map.Entry<String, String[]> param : new TreeMap<>(entry.getParams().orElse(Map.of())).entrySet()) {
            Collection<String> values = options.getParameter(param.getKey()).orElse(List.of(param.getValue()));
            if (values.isEmpty()) {
                throw new BadInputException(
                        entry.getUsername() + " has no values for its param " + param.getKey() + "; give some with -p");
            }
            settings = settings.stream()
                    .flatMap(earlier -> values.stream().map(value -> with(earlier, param.getKey(), value)))
                    .toList();
        }
        return settings;
    }

    private static Map<String, String> with(Map<String, String> params, String name, String value) {
        Map<String, String> more = new TreeMap<>(params);
        more.put(name, value);
        return more;
    }

    /** JMH fills up the last group. */
    private static int threads(BenchmarkListEntry entry, Options options) {
        int asked = options.getThreads().orElse(entry.getThreads().orElse(Defaults.THREADS));
        int processors = Runtime.getRuntime().availableProcessors();
        // After 1.37, the only other negative count is that of -t halfmax.
        int threads = asked == Threads.MAX ? processors : asked < 0 ? (processors + 1) / 2 : asked;
        int group = IntStream.of(options.getThreadGroups().orElse(entry.getThreadGroups()))
                .sum();
        return (threads + group - 1) / group * group;
    }
}

package dev.tare.gate.internal.host;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.text.Words;
import dev.tare.gate.internal.exchange.DeclaredSettings;
import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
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
public final class BenchmarkCases {
    /** The first entry of each benchmark of this class loader. JMH parses its whole list for every search. */
    private static final Map<String, BenchmarkListEntry> ENTRIES = new ConcurrentHashMap<>();

    private BenchmarkCases() {}

    static List<BenchmarkId> of(Options options) {

        Set<BenchmarkId> cases = new LinkedHashSet<>();
        for (BenchmarkListEntry entry : chosen(options)) {
            for (Mode mode : modes(entry, options)) {
                settings(entry, options)
                        .forEach(params ->
                                cases.add(new BenchmarkId(entry.getUsername(), mode, params, threads(entry, options))));
            }
        }
        return List.copyOf(cases);
    }

    static Map<String, Set<String>> params() {
        return BenchmarkList.defaultList().getAll(silent(), List.of()).stream()
                .collect(Collectors.toMap(
                        BenchmarkListEntry::getUsername,
                        entry -> Set.copyOf(entry.getParams().orElse(Map.of()).keySet()),
                        (one, same) -> one));
    }

    public static DeclaredSettings declared(BenchmarkId id, Options options) {
        BenchmarkListEntry entry = entry(id.benchmark());
        boolean annotated =
                entry.getWarmupIterations().hasValue() || entry.getWarmupTime().hasValue();
        double warmUpNs = (double) entry.getWarmupIterations().orElse(Defaults.WARMUP_ITERATIONS)
                * entry.getWarmupTime().orElse(Defaults.WARMUP_TIME).convertTo(TimeUnit.NANOSECONDS);
        String generated = entry.generatedTarget();
        CheckTask.Case call = toCall(id, options);
        return new DeclaredSettings(
                jvm(entry, options),
                annotated ? warmUpNs : 0,
                ClassNames.internal(generated.substring(0, generated.lastIndexOf('.'))),
                List.of(call.shot(), call.callsPerOperation()).toString());
    }

    public static CheckTask.Case toCall(BenchmarkId id, Options options) {
        BenchmarkListEntry entry = entry(id.benchmark());
        int batch = options.getMeasurementBatchSize()
                .orElse(entry.getMeasurementBatchSize().orElse(1));
        int operations = options.getOperationsPerInvocation()
                .orElse(entry.getOperationsPerInvocation().orElse(1));
        return new CheckTask.Case(
                id.benchmark(),
                Map.copyOf(id.params()),
                id.mode() == Mode.SINGLE_SHOT ? batch : 0,
                id.threads(),
                (double) batch / operations,
                false,
                entry.toLine());
    }

    /** JMH lets an option replace the annotation's flags of the same kind, which a benchmark may need. */
    static List<String> replacedFlags(Options options) {
        Map<String, Set<String>> classes = new TreeMap<>();
        for (BenchmarkListEntry entry : chosen(options)) {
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

    public static List<String> jvm(BenchmarkListEntry entry, Options options) {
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

    /** The entries of JMH's list that the patterns choose. */
    public static Set<BenchmarkListEntry> chosen(Options options) {
        return BenchmarkList.defaultList().find(silent(), options.getIncludes(), options.getExcludes());
    }

    static OutputFormat silent() {
        return OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT);
    }

    /** The label of JMH's mode {@code All} is that of none of Tare's. */
    public static List<Mode> modes(BenchmarkListEntry entry, Options options) {
        return (options.getBenchModes().isEmpty() ? List.of(entry.getMode()) : options.getBenchModes())
                .stream()
                        .flatMap(mode -> Mode.labelled(mode.shortLabel())
                                .map(Stream::of)
                                .orElseGet(() -> Stream.of(Mode.values())))
                        .sorted()
                        .toList();
    }

    public static List<Map<String, String>> settings(BenchmarkListEntry entry, Options options) {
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

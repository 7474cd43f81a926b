package dev.tare.gate.internal.launcher.paired;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.system.SystemFiles;
import dev.tare.jmh.internal.exchange.WorkerThreads;
import dev.tare.jmh.internal.process.Executables;
import dev.tare.jmh.internal.process.Processes;
import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Confines both sides' benchmark threads to the same processors, on Linux with {@code taskset}.
 *
 * <p>One processor of a shared machine can be much slower than another for minutes, and a thread tends to stay where it
 * is, so taking turns does not cancel that. The collector's threads stay free, and the compilers' and Tare's own
 * are kept off those processors.
 */
final class Affinity {
    private static final int SAMPLE_MILLIS = 60;

    private static final Optional<Path> TASKSET = Executables.find("taskset");

    private static final List<Integer> ALLOWED = allowed(SystemFiles.LOCAL);

    private static final AtomicBoolean OWN_CONFINED = new AtomicBoolean();

    private Affinity() {}

    /** A waiting fork, and the benchmark that it runs. */
    record Target(long pid, BenchmarkId id) {}

    /**
     * Confines the threads of all forks or of none, and gives each fork's. With no processor to spare there is no need.
     */
    static List<ConfinedThreads> confine(List<Target> forks) {
        SystemFiles files = SystemFiles.LOCAL;
        int threads = forks.get(0).id().threads();
        List<Integer> allowed = ALLOWED;
        List<List<String>> workers = forks.stream().map(Affinity::workers).toList();
        if (TASKSET.isEmpty() || threads >= allowed.size() || workers.stream().anyMatch(ids -> ids.size() != threads)) {
            return List.of();
        }
        Map<Integer, ProcessorTime> before = ProcessorTime.read(files);
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(SAMPLE_MILLIS));
        List<String> ids = workers.stream().flatMap(List::stream).toList();
        List<Integer> chosen = idlest(allowed, before, ProcessorTime.read(files), threads);
        if (set(ids, chosen)) {
            // A confined thread cannot move away from one that lands on its processor between two turns.
            List<Integer> others =
                    allowed.stream().filter(cpu -> !chosen.contains(cpu)).toList();
            set(
                    forks.stream()
                            .flatMap(fork -> threads(fork.pid(), WorkerThreads::isCompiler).stream())
                            .toList(),
                    others);
            OWN_CONFINED.set(true);
            taskset("-apc", others, Long.toString(ProcessHandle.current().pid()));
            return IntStream.range(0, forks.size())
                    .mapToObj(i -> new ConfinedThreads(
                            files,
                            workers.get(i).stream()
                                    .map(id -> "proc/" + forks.get(i).pid() + "/task/" + id)
                                    .toList(),
                            chosen))
                    .toList();
        }
        set(ids, allowed);
        return List.of();
    }

    /** Gives Tare's own JVM all processors again, as the next forks must inherit them. */
    static void release() {
        if (OWN_CONFINED.getAndSet(false)) {
            taskset("-apc", ALLOWED, Long.toString(ProcessHandle.current().pid()));
        }
    }

    /** The processors that were idle for longest between two readings. */
    static List<Integer> idlest(
            List<Integer> allowed, Map<Integer, ProcessorTime> before, Map<Integer, ProcessorTime> after, int count) {
        return allowed.stream()
                .sorted(Comparator.<Integer>comparingDouble(cpu -> after.getOrDefault(cpu, ProcessorTime.NONE)
                                        .idleNs()
                                - before.getOrDefault(cpu, ProcessorTime.NONE).idleNs())
                        .thenComparing(Comparator.naturalOrder())
                        .reversed())
                .limit(count)
                .toList();
    }

    /** The processors that this process may use, from a list such as {@code 0-3,8}. */
    static List<Integer> allowed(SystemFiles files) {
        return files.lines("proc/self/status").stream()
                .filter(line -> line.startsWith("Cpus_allowed_list:"))
                .flatMap(line ->
                        Pattern.compile("(\\d+)(?:-(\\d+))?").matcher(line).results())
                .flatMap(range -> IntStream.rangeClosed(
                                Integer.parseInt(range.group(1)),
                                Integer.parseInt(Objects.requireNonNullElse(range.group(2), range.group(1))))
                        .boxed())
                .toList();
    }

    private static List<String> workers(Target fork) {
        return threads(
                fork.pid(),
                name -> WorkerThreads.isWorker(
                        name, fork.id().benchmark(), fork.id().threads()));
    }

    private static List<String> threads(long pid, Predicate<String> named) {
        String tasks = "proc/" + pid + "/task/";
        return Stream.ofNullable(new File("/" + tasks).list())
                .flatMap(Stream::of)
                .filter(id -> SystemFiles.LOCAL
                        .firstLine(tasks + id + "/comm")
                        .filter(named)
                        .isPresent())
                .toList();
    }

    private static boolean set(List<String> threads, List<Integer> processors) {
        return threads.stream()
                        .filter(thread -> taskset("-pc", processors, thread))
                        .count()
                == threads.size();
    }

    private static boolean taskset(String options, List<Integer> processors, String id) {
        String list = processors.stream().map(String::valueOf).collect(Collectors.joining(","));
        return Processes.run(List.of(TASKSET.orElseThrow().toString(), options, list, id), Path.of(""))
                        .code()
                == 0;
    }
}

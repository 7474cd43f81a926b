package dev.tare.samples.accuracy;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.compare.Change;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Summary;
import dev.tare.jmh.Main;
import dev.tare.reporter.internal.read.ResultFile;
import dev.tare.reporter.internal.read.ResultReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.openjdk.jmh.infra.Blackhole;

/** Runs Tare and stock JMH as users do, each in a process of its own, and reads their results back. */
final class Lab {
    static final String OWN_CLASS_PATH = System.getProperty("java.class.path");

    /** A heap that is small and already touched, or allocation would measure the kernel handing out fresh pages. */
    private static final List<String> FIXED_HEAP = List.of("-jvmArgsAppend", "-Xms256m -Xmx256m -XX:+AlwaysPreTouch");

    /** The same young generation with little else, since each of the many launches of {@code ab} touches it all. */
    private static final List<String> SMALL_HEAP =
            List.of("-jvmArgsAppend", "-Xms104m -Xmx104m -Xmn85m -XX:+AlwaysPreTouch");

    private final Path folder;
    private final boolean resume;
    private int runs;
    private double lastSeconds;

    /**
     * Keeps the results and logs in {@code folder}. To resume is to take the finished runs that are there as they are.
     */
    Lab(Path folder, boolean resume) throws IOException {
        this.resume = resume;
        this.folder = Files.createDirectories(folder).toAbsolutePath();
    }

    /** Runs benchmarks of the suite with {@code tare run}. */
    List<Result> tare(String jmhOptions) {
        return tare(OWN_CLASS_PATH, join(words(jmhOptions), FIXED_HEAP));
    }

    List<Result> tare(String classPath, List<String> jmhOptions) {
        Path result = nextFile();
        List<String> command = List.of(
                Main.class.getName(), "run", "--no-check", "--classpath", classPath, "--out", result.toString());
        return launch(OWN_CLASS_PATH, join(command, jmhOptions), result);
    }

    /** Runs benchmarks of the suite with stock JMH. */
    List<Result> jmh(String jmhOptions) {
        return jmh(OWN_CLASS_PATH, join(words(jmhOptions), FIXED_HEAP));
    }

    List<Result> jmh(String classPath, List<String> jmhOptions) {
        Path result = nextFile();
        List<String> command = List.of("org.openjdk.jmh.Main", "-rf", "json", "-rff", result.toString());
        return launch(classPath, join(command, jmhOptions), result);
    }

    /** Compares one benchmark of the suite with itself, as the options make it differ. */
    Change ab(String options, boolean smallHeap) {
        Path result = nextFile();
        List<String> command =
                List.of(Main.class.getName(), "ab", OWN_CLASS_PATH, OWN_CLASS_PATH, "--out", result.toString());
        return requireNonNull(file(
                                OWN_CLASS_PATH,
                                join(command, join(words(options), smallHeap ? SMALL_HEAP : List.of())),
                                result)
                        .comparison())
                .changes()
                .get(0);
    }

    /** Benchmarks one program with {@code tare exec}. */
    Result exec(String options) {
        Path result = nextFile();
        List<String> command = List.of(Main.class.getName(), "exec", "--out", result.toString());
        return launch(OWN_CLASS_PATH, join(command, words(options)), result).get(0);
    }

    /** The results of a run, and its wall time. */
    record Timed(List<Result> results, double seconds) {}

    Timed timed(Supplier<List<Result>> run) {
        List<Result> results = run.get();
        return new Timed(results, lastSeconds);
    }

    static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }

    /** The one result for a method in a mode. */
    static Result pick(List<Result> results, String method, Mode mode) {
        return results.stream()
                .filter(result -> result.id().benchmark().endsWith("." + method)
                        && result.id().mode() == mode)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("no result for " + method));
    }

    /**
     * Runs one fork of each benchmark, several times over, and gives each round's results. This machine's speed drifts
     * over seconds, so twins are compared within a round, and not after one has had all of its forks.
     */
    List<List<Result>> rounds(int count, String jmhOptions) {
        return Stream.generate(() -> tare(jmhOptions + " -bm avgt -tu ns -f 1"))
                .limit(count)
                .toList();
    }

    /** The median over the rounds of a figure. */
    static double median(List<List<Result>> rounds, ToDoubleFunction<List<Result>> figure) {
        return Summary.median(rounds.stream().mapToDouble(figure).toArray());
    }

    private Path nextFile() {
        return folder.resolve(String.format(Locale.ROOT, "%03d.json", ++runs));
    }

    /** A path in this part's folder. */
    Path file(String name) {
        return folder.resolve(name);
    }

    private List<Result> launch(String classPath, List<String> arguments, Path result) {
        return ResultFile.merge(List.of(file(classPath, arguments, result)), null)
                .results();
    }

    private ResultFile file(String classPath, List<String> arguments, Path result) {
        Path seconds = Path.of(result + ".seconds");
        try {
            if (!resume || Files.notExists(seconds)) {
                Files.deleteIfExists(seconds);
                Files.deleteIfExists(result);
                long start = System.nanoTime();
                java(classPath, arguments, new File(result + ".log"));
                Files.writeString(seconds, Double.toString((System.nanoTime() - start) / 1e9));
            }
            lastSeconds = Double.parseDouble(Files.readString(seconds));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ResultReader.read(result);
    }

    /** The wall time of the latest run. */
    double lastSeconds() {
        return lastSeconds;
    }

    /** Does some work while another thread keeps one processor busy. */
    static <T> T underLoad(Supplier<T> work) {
        AtomicBoolean done = new AtomicBoolean();
        new Thread(() -> {
                    while (!done.get()) {
                        Blackhole.consumeCPU(1_000);
                    }
                })
                .start();
        try {
            return work.get();
        } finally {
            done.set(true);
        }
    }

    /** Runs a JVM to its end, and returns its exit code. */
    static int java(String classPath, List<String> arguments, File log) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return run(join(List.of(java, "-cp", classPath), arguments), log);
    }

    static int run(List<String> command, File log) {
        try {
            return new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(log)
                    .start()
                    .waitFor();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}

package dev.tare.samples.accuracy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tare.cli.internal.launcher.console.RunShutdown;
import dev.tare.cli.internal.launcher.demo.PlainTwinTrial;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Summary;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.gate.internal.launcher.ClassPath;
import dev.tare.gate.internal.launcher.project.Targets;
import dev.tare.jmh.Main;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.files.AtomicFile;
import dev.tare.reporter.internal.read.ResultFile;
import dev.tare.reporter.internal.read.ResultReader;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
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
        return compare(join(
                        join(List.of(OWN_CLASS_PATH, OWN_CLASS_PATH), words(options)),
                        smallHeap ? SMALL_HEAP : List.of()))
                .changes()
                .get(0);
    }

    /** Runs {@code tare ab} on any two builds. */
    Comparison compare(List<String> arguments) {
        Path result = nextFile();
        return requireNonNull(file(
                        OWN_CLASS_PATH,
                        join(join(List.of(Main.class.getName(), "ab"), arguments), List.of("--out", result.toString())),
                        result)
                .comparison());
    }

    /** Measures a benchmark by turns with its plain twin, from this JVM, and keeps each pair's figures in a log. */
    PlainTwinTrial byTurns(String twin, String benchmark, int pairs) {
        // Two runners start forks at once, and the lock must stay free for the suite's other processes.
        System.setProperty("jmh.ignoreLock", "true");
        PrintStream out = System.out;
        PrintStream err = System.err;
        try (PrintStream log = new PrintStream(nextFile() + ".log", UTF_8)) {
            PlainTwinTrial truth = PlainTwinTrial.measure(
                    Targets.ofClasses(ClassPath.ofJar(Path.of(OWN_CLASS_PATH.split(File.pathSeparator, 2)[0]))),
                    words(twin),
                    words(benchmark),
                    pairs,
                    new StatusLog(log, false),
                    new RunShutdown().origin());
            truth.pairs()
                    .forEach(pair -> log.println(benchmark + " true " + pair.truthNs() + " raw " + pair.rawNs()
                            + " subtracted "
                            + requireNonNull(pair.result().score().corrected())
                                    .bySubtraction()
                                    .estimate()
                                    .score() + " corrected " + pair.correctedNs() + " "
                            + pair.result().measurement().figures().timer("").launches()));
            return truth;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            System.setProperty("java.class.path", OWN_CLASS_PATH);
            System.setOut(out);
            System.setErr(err);
        }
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

    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a file in this part's folder. */
    Path write(String name, String text) {
        AtomicFile.createFolder(requireNonNull(file(name).getParent()));
        AtomicFile.write(file(name), out -> out.write(text));
        return file(name);
    }

    /** Runs a shell command in a folder of this part's, in which {@code tare} is Tare, and gives its seconds. */
    double shell(String subfolder, String command) {
        long start = System.nanoTime();
        run(
                List.of(
                        "sh",
                        "-c",
                        "cd \"$0\" && java=$1 classes=$2 && tare() { \"$java\" -Xmx512m -cp \"$classes\" "
                                + Main.class.getName() + " \"$@\"; } && " + command,
                        file(subfolder).toString(),
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        Stream.of(OWN_CLASS_PATH.split(File.pathSeparator, -1))
                                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                                .collect(Collectors.joining(File.pathSeparator))),
                new File(nextFile() + ".log"));
        return (System.nanoTime() - start) / 1e9;
    }
}

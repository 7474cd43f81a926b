package dev.tare.jmh.internal.host.counting;

import dev.tare.core.internal.counting.CountFlaw;
import dev.tare.core.internal.counting.Counts;
import dev.tare.core.internal.system.NativeLibrary;
import dev.tare.jmh.internal.bytecode.ClassIndex;
import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.task.CountTask;
import dev.tare.jmh.internal.host.AgentJvm;
import dev.tare.jmh.internal.host.JmhResults;
import dev.tare.jmh.internal.host.ProbeJvm;
import dev.tare.jmh.internal.process.Callgrind;
import dev.tare.jmh.internal.process.TempFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Counts a benchmark's instructions.
 *
 * @param jobs the most launches at a time; a count does not depend on what else runs
 * @param keep where to keep Callgrind's files, if anywhere
 */
public record InstructionCounter(
        Callgrind callgrind,
        Duration warmTime,
        int launches,
        int jobs,
        @Nullable Path keep) {
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final Pattern COLLECTOR = Pattern.compile("-XX:\\+Use\\w+GC\\b");

    /** The counts per operation in each round, and what is wrong with them. */
    public record Outcome(List<Counts> rounds, Map<CountFlaw, Double> flaws) {
        /** The rounds of two launches, so that their range covers how launches differ, and the flaws of either. */
        Outcome and(Outcome other) {
            Map<CountFlaw, Double> all = new HashMap<>(other.flaws);
            all.putAll(flaws);
            return new Outcome(
                    Stream.concat(rounds.stream(), other.rounds.stream()).toList(), all);
        }
    }

    /**
     * Runs the benchmark under Callgrind.
     *
     * @throws IOException with the reason, if that fails
     */
    public Outcome of(BenchmarkParams benchmark) throws IOException, InterruptedException {
        ClassNode generated =
                ClassIndex.of(Thread.currentThread().getContextClassLoader()).generated(benchmark.generatedBenchmark());
        byte[] stub = CountingStubRewriter.rewrite(generated);
        try (AgentJvm agent = new AgentJvm()) {
            return ConcurrentLaunches.run(launches, jobs, () -> launch(benchmark, agent, generated.name, stub)).stream()
                    .reduce(Outcome::and)
                    .orElseThrow();
        }
    }

    private Outcome launch(BenchmarkParams benchmark, AgentJvm agent, String stubName, byte[] stub)
            throws IOException, InterruptedException {
        try (TempFolder temp = new TempFolder()) {
            Path files = Files.createDirectory(temp.resolve("callgrind"));
            Path dumps = files.resolve("callgrind.out");
            List<String> launcher = new ArrayList<>(NativeLibrary.preloading(temp.resolve("")));
            launcher.addAll(callgrind.command(dumps, "", "--instr-atstart=no", "--collect-atstart=no"));
            ProbeJvm jvm = new ProbeJvm(temp, launcher, System.getProperty("java.class.path"), PATIENCE.plus(warmTime));
            jvm.override(stubName, stub);
            try {
                return outcome(
                        benchmark,
                        jvm.run(
                                new CountTask(benchmark, warmTime, dumps.toString()),
                                agent.withAgent(flags(benchmark, files))),
                        dumps);
            } finally {
                if (keep != null) {
                    Files.copy(temp.resolve(ProbeJvm.LOG), files.resolve(ProbeJvm.LOG));
                    Callgrind.keep(files, keep, JmhResults.id(benchmark).fileStem());
                }
            }
        }
    }

    private static List<String> flags(BenchmarkParams benchmark, Path files) {
        List<String> flags = new ArrayList<>(List.of(
                "-D" + CountTask.PROPERTY + "=true",
                // Compiling in the foreground makes the code the same in each launch.
                "-Xbatch",
                // Valgrind is too slow for the usual 5,000 calls before the last tier.
                "-XX:Tier4InvocationThreshold=1000",
                "-XX:Tier3InvokeNotifyFreqLog=8",
                // A safepoint that a timer asks for would add thousands of instructions to whichever round it hit.
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:GuaranteedSafepointInterval=0",
                "-XX:-UsePerfData",
                "-XX:ErrorFile=" + files.resolve("crash.log"),
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=dontinline," + ClassNames.COUNTING_SWITCH + "::*",
                "-XX:CompileCommand=dontinline," + ClassNames.EMPTY_LOOPS + "::*"));
        String given = benchmark.getJvmArgs() + " " + System.getenv("JAVA_TOOL_OPTIONS");
        if (!COLLECTOR.matcher(given).find()) {
            flags.add("-XX:+UseSerialGC");
        }
        // Objects are numbered in turn, so their hashes collide alike however many came before them.
        if (!given.contains("-XX:hashCode=")) {
            flags.addAll(List.of("-XX:+UnlockExperimentalVMOptions", "-XX:hashCode=3"));
        }
        // Later JITs set a bit in AVX instructions that processors ignore, and on which Valgrind 3.19 aborts.
        if (!benchmark.getJdkVersion().startsWith("17") && !given.contains("-XX:UseAVX=")) {
            flags.add("-XX:UseAVX=0");
        }
        return flags;
    }

    private static Outcome outcome(BenchmarkParams benchmark, CountTask.Answer answer, Path dumps) throws IOException {
        int count = answer.rounds().size();
        Counts window = Counts.read(Path.of(dumps + "." + (count + 2))).over(CountTask.EMPTY_TURNS);
        Counts loopTurn =
                Counts.read(Path.of(dumps + "." + (count + 3))).plus(-1, window).over(CountTask.EMPTY_TURNS);
        double operationsPerCall = (double) benchmark.getOpsPerInvocation()
                / benchmark.getMeasurement().getBatchSize();
        List<Counts> rounds = new ArrayList<>();
        for (int i : answer.kept()) {
            Counts counted = Counts.read(Path.of(dumps + "." + (i + 1)));
            rounds.add(answer.rounds().get(i).perCall(counted, window, loopTurn).over(operationsPerCall));
        }
        return new Outcome(rounds, answer.flaws());
    }
}

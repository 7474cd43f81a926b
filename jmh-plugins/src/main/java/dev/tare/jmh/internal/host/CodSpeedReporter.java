package dev.tare.jmh.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.TareVersion;
import dev.tare.jmh.internal.exchange.CodSpeedFrame;
import dev.tare.jmh.internal.exchange.CodSpeedPipes;
import dev.tare.reporter.internal.write.CodSpeedUris;
import dev.tare.reporter.internal.write.CodSpeedWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;

/** The part of the JVM that starts the forks: the handshake, a note for each fork, and the files. */
public final class CodSpeedReporter {

    private static final int PROTOCOL = 2;
    private static final int WALLTIME = 0;

    private static @Nullable CodSpeedReporter current;

    private final Consumer<String> log;
    private final CodSpeedUris uris = new CodSpeedUris(Path.of(""));
    private final Map<BenchmarkId, List<BenchmarkResult>> forks = new LinkedHashMap<>();
    private final Map<BenchmarkId, Result> results = new LinkedHashMap<>();
    private @Nullable Path note;

    private CodSpeedReporter(Consumer<String> log) {
        this.log = log;
    }

    /** The one of this JVM, which shakes hands when it is first asked for; empty outside the runner. */
    public static synchronized Optional<CodSpeedReporter> current(Consumer<String> log) {
        if (current == null && CodSpeedPipes.isUnderRunner()) {
            current = new CodSpeedReporter(log);
            current.shakeHands();
        }
        return Optional.ofNullable(current);
    }

    public List<String> forkFlags() {
        if (note == null) {
            return List.of();
        }
        List<String> flags = new ArrayList<>(List.of(
                "-D" + CodSpeedPipes.NOTE + "=" + note, "-D" + CodSpeedPipes.FOLDER + "=" + CodSpeedPipes.folder()));
        // Any other system's JVM refuses to start with this flag.
        if (System.getProperty("os.name").equals("Linux")) {
            flags.addAll(List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:+DumpPerfMapAtExit"));
        }
        return flags;
    }

    public void beforeFork(BenchmarkParams benchmark, boolean measured) {
        try {
            if (note != null && Files.exists(note)) {
                Files.write(note, (measured ? uris.of(JmhResults.id(benchmark)) : "").getBytes(UTF_8));
            }
        } catch (IOException e) {
            log.accept(CodSpeedPipes.lost(e));
        }
    }

    /** Writes all results so far, since JMH tells no profiler which fork is the run's last. */
    public void afterFork(BenchmarkResult fork) {
        BenchmarkId id = JmhResults.id(fork.getParams());
        // A copy, since JMH adds other profilers' results to its own.
        List<BenchmarkResult> own = forks.computeIfAbsent(id, first -> new ArrayList<>());
        own.add(new BenchmarkResult(fork.getParams(), fork.getIterationResults()));
        results.put(
                id,
                Analysis.of(
                        JmhResults.measurement(new RunResult(fork.getParams(), own), Iterations.NONE, null),
                        Confidence.DEFAULT));
        String folder = System.getenv("CODSPEED_PROFILE_FOLDER");
        if (folder == null) {
            log.accept("CODSPEED_PROFILE_FOLDER is not set, so no results are written for CodSpeed.");
            return;
        }
        try {
            CodSpeedWriter.writeFolder(List.copyOf(results.values()), uris, Path.of(folder));
        } catch (BadInputException e) {
            log.accept(String.valueOf(e.getMessage()));
        }
    }

    private void shakeHands() {
        if ("false".equals(System.getenv("CODSPEED_PROFILER_ENABLED"))) {
            return;
        }
        try (CodSpeedPipes runner = CodSpeedPipes.open()) {
            runner.tell(new CodSpeedFrame(CodSpeedFrame.SET_VERSION).u64(PROTOCOL));
            ByteBuffer mode = runner.ask(new CodSpeedFrame(CodSpeedFrame.GET_MODE));
            if (mode.getInt() == CodSpeedFrame.MODE && mode.remaining() >= Integer.BYTES && mode.getInt() != WALLTIME) {
                throw new IOException("only its walltime mode is supported");
            }
            runner.tell(new CodSpeedFrame(CodSpeedFrame.SET_INTEGRATION)
                    .text(CodSpeedWriter.CREATOR)
                    .text(TareVersion.number()));
            note = Files.createTempFile("tare-codspeed", ".txt");
            note.toFile().deleteOnExit();
        } catch (IOException e) {
            log.accept(CodSpeedPipes.lost(e));
        }
    }
}

package dev.tare.jmh.profile;

import dev.tare.core.internal.counting.CountFlaw;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.NativeLibrary;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.jmh.internal.exchange.profiler.ProfilerOptions;
import dev.tare.jmh.internal.exchange.profiler.SecondaryFigure;
import dev.tare.jmh.internal.host.counting.InstructionCounter;
import dev.tare.jmh.internal.process.Callgrind;
import dev.tare.reporter.internal.files.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.Result;

/**
 * Counts the instructions and the simulated cache traffic of one operation, in figures that repeat on a noisy machine.
 *
 * <p>After the benchmark's last fork, JVMs of their own run it under Valgrind's Callgrind. JMH's loop, fixtures, the
 * JVM's threads and the pauses of a {@link dev.tare.jmh.Timer} are left out. It needs Linux on x86-64.
 *
 * <p>Options: {@code keep}, a folder for Callgrind's files; {@code args}, further options for Callgrind with spaces
 * between them; {@code launches}, the JVMs to count in; {@code jobs}, the most of those at a time; and {@code time},
 * the most seconds to warm up for.
 */
public final class InstructionProfiler extends HostProfiler {
    private static final String NAME = "icount";
    private static final String DESCRIPTION = "Instructions and simulated cache traffic per operation, by Callgrind";
    private static final int USUAL_SECONDS = 60;
    private static final int USUAL_LAUNCHES = 2;

    private @Nullable InstructionCounter counter;

    /** Makes the profiler with its default options. It never fails, since JMH calls it just to list the profilers. */
    public InstructionProfiler() {
        super(NAME, DESCRIPTION);
    }

    /**
     * Makes the profiler as {@code -prof} does.
     *
     * @param options the text after the colon
     * @throws ProfilerException if Valgrind is not installed, or an option is wrong or is {@code help}
     */
    public InstructionProfiler(String options) throws ProfilerException {
        this();
        if (!isInFork()) {
            counter = counter(options);
        }
    }

    private static InstructionCounter counter(String options) throws ProfilerException {
        ProfilerOptions parsed = new ProfilerOptions(
                options,
                NAME,
                DESCRIPTION,
                Map.of(
                        "keep",
                        "Keep Callgrind's files below this folder.",
                        "args",
                        "Further options for Callgrind, with spaces between them.",
                        "launches",
                        "The JVMs to count in, 1 to 100. (default: " + USUAL_LAUNCHES + ")",
                        "jobs",
                        "The most of those at a time, 1 to 100. (default: the processors)",
                        "time",
                        "The most seconds to warm up for, 1 to 3600. (default: " + USUAL_SECONDS + ")"));
        Duration warmTime = Duration.ofSeconds(parsed.number("time", 1, 3_600).orElse(USUAL_SECONDS));
        if (NativeLibrary.PROBLEM.isPresent()) {
            throw new ProfilerException("cannot count instructions: " + NativeLibrary.PROBLEM.get());
        }
        try {
            Callgrind callgrind = new Callgrind(parsed.text("args")
                    .map(args -> List.of(args.strip().split(" +", -1)))
                    .orElse(List.of()));
            Optional<Path> keep = parsed.text("keep").map(Path::of);
            keep.ifPresent(AtomicFile::createFolder);
            return new InstructionCounter(
                    callgrind,
                    warmTime,
                    parsed.number("launches", 1, 100).orElse(USUAL_LAUNCHES),
                    parsed.number("jobs", 1, 100).orElse(Runtime.getRuntime().availableProcessors()),
                    keep.orElse(null));
        } catch (BadInputException | InvalidPathException e) {
            throw new ProfilerException(e.getMessage());
        }
    }

    @Override
    public Collection<? extends Result<?>> afterTrial(BenchmarkResult result, long pid, File out, File err) {
        List<SecondaryFigure> figures = new ArrayList<>();
        try {
            if (isLastFork(result.getParams())) {
                InstructionCounter.Outcome outcome = (counter == null ? counter("") : counter).of(result.getParams());
                figures.addAll(SecondaryFigure.from(FigureEncoder.counts(outcome.rounds())));
                outcome.flaws()
                        .forEach((flaw, value) ->
                                figures.add(SecondaryFigure.from(FigureEncoder.countFlaw(flaw, value))));
            }
        } catch (IOException | ProfilerException e) {
            say("the run under Callgrind failed: " + e.getMessage());
            figures.add(SecondaryFigure.from(FigureEncoder.countFlaw(CountFlaw.FAILED, 1)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return figures;
    }
}

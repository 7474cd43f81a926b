package dev.tare.cli.internal.host;

import static java.util.Objects.requireNonNull;

import dev.tare.cli.internal.exchange.RunPlan;
import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.findings.Precision;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.system.SystemFiles;
import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.gate.internal.exchange.DeclaredSettings;
import dev.tare.gate.internal.exchange.FixedSettings;
import dev.tare.gate.internal.exchange.ForkLaunch;
import dev.tare.gate.internal.exchange.JvmChoice;
import dev.tare.gate.internal.exchange.JvmGlobals;
import dev.tare.gate.internal.exchange.PacedFork;
import dev.tare.gate.internal.host.Recording;
import dev.tare.gate.internal.host.RunnerSession;
import dev.tare.gate.internal.pacing.Pacing;
import dev.tare.gate.internal.pacing.Schedule;
import dev.tare.gate.internal.pacing.Trace;
import dev.tare.jmh.internal.process.WarmUpFlags;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds forks to each benchmark until it is precise enough. The benchmarks take turns, a fork at a time. */
final class PrecisionRun {
    private final RunnerSession session;
    private final Precision precision;
    private final int mostForks;

    /** With {@code -wi}, further forks would be no steadier than the first. */
    private final boolean fixedWarmUp;

    private final List<PlannedBenchmark> benchmarks = new ArrayList<>();

    private record Fork(Recording recording, Trace trace, double score) {
        boolean settled() {
            return trace.steady();
        }
    }

    /** One benchmark. */
    private final class PlannedBenchmark {
        private final BenchmarkId id;
        private final Pacing pacing;
        private final List<String> flags;
        private final double declaredWarmUpNs;
        private final List<Fork> forks = new CopyOnWriteArrayList<>();
        private volatile @Nullable String failureReason;
        private volatile boolean done;

        PlannedBenchmark(BenchmarkId id, RunPlan plan, Schedule given, DeclaredSettings declared) {
            boolean singleShot = id.mode() == Mode.SINGLE_SHOT;
            this.id = id;
            this.pacing = new Pacing(Pacing.Style.ALONE, given, singleShot, plan.maxTime(), System::nanoTime);
            this.flags = plan.hugePages() && !singleShot
                    ? WarmUpFlags.forScore(declared.jvm(), SystemFiles.LOCAL)
                    : List.of();
            this.declaredWarmUpNs = singleShot || given.warmups() != Schedule.OPEN ? 0 : declared.warmUpNs();
        }

        void advance() {
            Pacing.Round round = pacing.begin(Double.POSITIVE_INFINITY);
            try (PacedFork<Recording> fork = new PacedFork<>(Duration.ZERO)) {
                List<String> all =
                        Stream.concat(flags.stream(), fork.flags().stream()).toList();
                fork.launch(launching -> {
                    launching.run();
                    return session.fork(new ForkLaunch(id, pacing.launchSchedule(), "", JvmChoice.USUAL.with(all)));
                });
                fork.awaitStart();
                Trace trace = round.run(List.of(fork::take), false, warm -> {}).get(0);
                fork.release();
                Recording recording = fork.result();
                Result result =
                        Analysis.of(recording.measurement(session.origin()).orElseThrow(), precision.confidence());
                forks.add(new Fork(recording, trace, Precision.scores(result).mean()));
            } catch (PacedFork.Lost e) {
                failureReason = e.getMessage();
                JvmGlobals.endChildProcesses();
            }
            round.end();
            done = failureReason != null
                    || forks.size() >= mostForks
                    || (precision.isMet(scores()) && (kept().stream().allMatch(Fork::settled) || fixedWarmUp))
                    || !pacing.hasTime();
        }

        /** The forks that count as one recording, with how they were planned. */
        Recording merged(List<Fork> kept) {
            Trace longest = Collections.max(
                            kept,
                            Comparator.comparingDouble(fork -> fork.trace().warmUpNs()))
                    .trace();
            ProfilerFigures.PrecisionPlan plan = new ProfilerFigures.PrecisionPlan(
                    precision.target(),
                    (double) kept.stream().filter(fork -> !fork.settled()).count(),
                    longest.warmUpNs() / 1e9,
                    declaredWarmUpNs / 1e9,
                    !flags.isEmpty());
            return Recording.merge(
                    kept.stream().map(Fork::recording).toList(),
                    longest.schedule(),
                    flags,
                    FigureEncoder.precision(plan));
        }

        List<Fork> kept() {
            return Trace.usable(List.copyOf(forks), Fork::settled);
        }

        double[] scores() {
            return kept().stream().mapToDouble(Fork::score).toArray();
        }

        String position() {
            double reached = Precision.reached(scores(), precision.confidence());
            return "fork " + (forks.size() + 1) + (Double.isNaN(reached) ? "" : ", within " + Numbers.percent(reached));
        }
    }

    PrecisionRun(
            RunnerSession session,
            RunPlan plan,
            FixedSettings given,
            Function<BenchmarkId, DeclaredSettings> declared) {
        this.session = session;
        this.precision = requireNonNull(plan.precision());
        this.mostForks = given.mostForks();
        this.fixedWarmUp = given.schedule().warmups() != Schedule.OPEN;
        requireNonNull(plan.cases())
                .forEach(id -> benchmarks.add(new PlannedBenchmark(id, plan, given.schedule(), declared.apply(id))));
    }

    /** Runs to the end or, with {@code failFast}, to the first failure. */
    void run(boolean failFast) {
        List<PlannedBenchmark> open = new ArrayList<>(benchmarks);
        while (!open.isEmpty()) {
            for (PlannedBenchmark benchmark : open) {
                long leftNs = open.stream()
                        .filter(each -> !each.done)
                        .mapToLong(each -> each.pacing.leftNs())
                        .sum();
                session.progress().showPlanned(benchmark.id, benchmark.position(), leftNs);
                benchmark.advance();
                if (failFast && benchmark.failureReason != null) {
                    return;
                }
            }
            open.removeIf(benchmark -> benchmark.done);
            // The order is reversed in each round, so that no benchmark always follows the same one.
            Collections.reverse(open);
        }
    }

    /** Each benchmark's forks so far, as one recording. */
    List<Recording> recordings() {
        List<Recording> recordings = new ArrayList<>();
        for (PlannedBenchmark benchmark : benchmarks) {
            List<Fork> kept = benchmark.kept();
            if (!kept.isEmpty()) {
                recordings.add(benchmark.merged(kept));
            }
        }
        return recordings;
    }

    List<Failure> failures() {
        return benchmarks.stream()
                .filter(benchmark -> benchmark.failureReason != null || !benchmark.done)
                .map(benchmark ->
                        new Failure(benchmark.id, Objects.requireNonNullElse(benchmark.failureReason, "interrupted")))
                .toList();
    }
}

package dev.tare.jmh.internal.host;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.host.HugePages;
import dev.tare.core.internal.host.SystemFiles;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Labels;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.pacing.Pacing;
import dev.tare.core.internal.pacing.Precision;
import dev.tare.core.internal.pacing.Schedule;
import dev.tare.core.internal.pacing.Trace;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.launch.Forks;
import dev.tare.jmh.internal.launch.Harness;
import dev.tare.jmh.internal.launch.PacedFork;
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
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.ScalarResult;

/** Adds forks to each benchmark until it is precise enough. The benchmarks take turns, a fork at a time. */
final class PrecisionRun {
    private final Session session;
    private final Precision precision;
    private final int mostForks;

    /** With {@code -wi}, further forks would be no steadier than the first. */
    private final boolean fixedWarmUp;

    private final List<Entrant> entrants = new ArrayList<>();

    private record Fork(Recording recording, Trace trace, double score) {
        boolean settled() {
            return trace.steady();
        }
    }

    /** One benchmark. */
    private final class Entrant {
        private final BenchmarkId id;
        private final Pacing pacing;
        private final List<String> flags;
        private final double declaredWarmUpNs;
        private final List<Fork> forks = new CopyOnWriteArrayList<>();
        private volatile @Nullable String trouble;
        private volatile boolean done;

        Entrant(BenchmarkId id, Harness.Plan plan, Schedule given, Harness.Declared declared) {
            boolean singleShot = id.mode() == Mode.SINGLE_SHOT;
            this.id = id;
            this.pacing = new Pacing(Pacing.Style.ALONE, given, singleShot, plan.maxTime(), System::nanoTime);
            this.flags = plan.hugePages() && !singleShot && HugePages.suit(declared.jvmArgs(), SystemFiles.LOCAL)
                    ? List.of(HugePages.FLAG)
                    : List.of();
            this.declaredWarmUpNs = singleShot || given.warmups() != Schedule.OPEN ? 0 : declared.warmUpNs();
        }

        void advance() {
            Pacing.Round round = pacing.begin();
            try (PacedFork<Recording> fork = new PacedFork<>(Duration.ZERO)) {
                List<String> all =
                        Stream.concat(flags.stream(), Stream.of(fork.flag())).toList();
                fork.launch(launching -> {
                    launching.run();
                    return session.fork(new Harness.Launch(id, pacing.launchSchedule(), "", null, all));
                });
                fork.awaitStart();
                Trace trace = round.run(List.of(fork::take), false, warm -> {}).get(0);
                fork.release();
                Recording recording = fork.result();
                Result result =
                        Analysis.of(recording.measurement(session.origin()).orElseThrow(), precision.confidence());
                forks.add(new Fork(recording, trace, Precision.scores(result).mean()));
            } catch (PacedFork.Lost e) {
                trouble = e.getMessage();
                Forks.endAll();
            }
            round.end();
            done = trouble != null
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
            List<org.openjdk.jmh.results.Result<?>> plan = new ArrayList<>(List.of(
                    figure(Labels.PRECISION, precision.target(), "x"),
                    figure(
                            Labels.UNSETTLED,
                            (double) kept.stream()
                                    .filter(fork -> !fork.settled())
                                    .count(),
                            "forks"),
                    figure(Labels.WARM_UP, longest.warmUpNs() / 1e9, "s"),
                    figure(Labels.DECLARED_WARM_UP, declaredWarmUpNs / 1e9, "s"),
                    figure(Labels.HUGE_PAGES, flags.size(), "#")));
            return Recording.merge(kept.stream().map(Fork::recording).toList(), longest.schedule(), flags, plan);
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
            Session session, Harness.Plan plan, Harness.Given given, Function<BenchmarkId, Harness.Declared> declared) {
        this.session = session;
        this.precision = requireNonNull(plan.precision());
        this.mostForks = given.mostForks();
        this.fixedWarmUp = given.schedule().warmups() != Schedule.OPEN;
        requireNonNull(plan.cases())
                .forEach(id -> entrants.add(new Entrant(id, plan, given.schedule(), declared.apply(id))));
    }

    private static ScalarResult figure(String label, double value, String unit) {
        return new ScalarResult(label, value, unit, AggregationPolicy.AVG);
    }

    /** Runs to the end or, with {@code failFast}, to the first failure. */
    void run(boolean failFast) {
        List<Entrant> open = new ArrayList<>(entrants);
        while (!open.isEmpty()) {
            for (Entrant entrant : open) {
                long leftNs = open.stream()
                        .filter(each -> !each.done)
                        .mapToLong(each -> each.pacing.leftNs())
                        .sum();
                session.progress().showPlanned(entrant.id, entrant.position(), leftNs);
                entrant.advance();
                if (failFast && entrant.trouble != null) {
                    return;
                }
            }
            open.removeIf(entrant -> entrant.done);
            // There and back again, so that no benchmark always follows the same one.
            Collections.reverse(open);
        }
    }

    /** Each benchmark's forks so far, as one recording. */
    List<Recording> recordings() {
        List<Recording> recordings = new ArrayList<>();
        for (Entrant entrant : entrants) {
            List<Fork> kept = entrant.kept();
            if (!kept.isEmpty()) {
                recordings.add(entrant.merged(kept));
            }
        }
        return recordings;
    }

    List<Failure> failures() {
        return entrants.stream()
                .filter(entrant -> entrant.trouble != null || !entrant.done)
                .map(entrant -> new Failure(entrant.id, Objects.requireNonNullElse(entrant.trouble, "interrupted")))
                .toList();
    }
}

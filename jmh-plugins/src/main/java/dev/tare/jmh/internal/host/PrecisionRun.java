package dev.tare.jmh.internal.host;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Labels;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.pacing.Pacing;
import dev.tare.core.internal.pacing.Precision;
import dev.tare.core.internal.pacing.Schedule;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.launch.Harness;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.ScalarResult;

/** Adds forks to each benchmark until it is precise enough. The benchmarks take turns, a fork at a time. */
final class PrecisionRun {
    private final Session session;
    private final Precision precision;
    private final int mostForks;
    private final List<Entrant> entrants = new ArrayList<>();

    private record Fork(Recording recording, double score, boolean settled) {}

    /** One benchmark. */
    private final class Entrant {
        private final BenchmarkId id;
        private final Pacing pacing;
        private final List<Fork> forks = new CopyOnWriteArrayList<>();
        private volatile @Nullable String trouble;
        private volatile boolean done;

        Entrant(BenchmarkId id, Pacing pacing) {
            this.id = id;
            this.pacing = pacing;
        }

        void advance() {
            Schedule schedule = pacing.next().orElseThrow();
            boolean probe = pacing.isProbing();
            long start = System.nanoTime();
            try {
                Recording recording = session.fork(NarrowedOptions.only(id), schedule, probe);
                Result result =
                        Analysis.of(recording.measurement(session.origin()).orElseThrow(), precision.confidence());
                boolean settled = pacing.saw(schedule, List.of(recording.trace()), System.nanoTime() - start);
                if (!probe) {
                    forks.add(new Fork(recording, Precision.scores(result).mean(), settled));
                }
            } catch (Session.ForkFailed e) {
                trouble = e.getMessage();
            }
            done = trouble != null
                    || forks.size() >= mostForks
                    || (kept().stream().allMatch(Fork::settled) && precision.isMet(scores()))
                    || pacing.next().isEmpty();
        }

        List<Fork> kept() {
            return Pacing.usable(List.copyOf(forks), Fork::settled);
        }

        double[] scores() {
            return kept().stream().mapToDouble(Fork::score).toArray();
        }

        String position() {
            double reached = Precision.reached(scores(), precision.confidence());
            return "fork " + (forks.size() + 1) + (Double.isNaN(reached) ? "" : ", within " + Numbers.percent(reached));
        }
    }

    PrecisionRun(Session session, List<BenchmarkId> cases, Precision precision, Duration maxTime, Harness.Given given) {
        this.session = session;
        this.precision = precision;
        this.mostForks = given.mostForks();
        cases.forEach(id -> entrants.add(new Entrant(
                id, new Pacing(Pacing.Style.ALONE, given.schedule(), id.mode() == Mode.SINGLE_SHOT, maxTime))));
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
                double unsettled =
                        (double) kept.stream().filter(fork -> !fork.settled()).count();
                recordings.add(Recording.merge(
                        kept.stream().map(Fork::recording).toList(),
                        List.of(
                                new ScalarResult(Labels.PRECISION, precision.target(), "x", AggregationPolicy.AVG),
                                new ScalarResult(Labels.UNSETTLED, unsettled, "forks", AggregationPolicy.AVG))));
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

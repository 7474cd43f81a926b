package dev.tare.jmh.internal.launcher.paired;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.compare.Change;
import dev.tare.core.internal.compare.ForkPair;
import dev.tare.core.internal.compare.PairedEstimate;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.pacing.Pacing;
import dev.tare.core.internal.pacing.Schedule;
import dev.tare.core.internal.pacing.Trace;
import dev.tare.core.internal.pacing.Turn;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.system.HugePages;
import dev.tare.core.internal.system.Processes;
import dev.tare.core.internal.system.SystemFiles;
import dev.tare.jmh.internal.exchange.Harness;
import dev.tare.jmh.internal.exchange.PacedFork;
import dev.tare.jmh.internal.exchange.Progress;
import dev.tare.jmh.internal.exchange.StatusLog;
import dev.tare.jmh.internal.exchange.TurnProtocol;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares benchmarks one after the other, each by as many pairs of forks as its verdict needs. */
public final class PairedRun {
    /** Without {@code -to}, no turn is called hung sooner than this. */
    private static final Duration LEAST_PATIENCE = Duration.ofSeconds(10);

    /** A turn holds more than the iteration that {@code -to} limits. */
    private static final Duration BEYOND_TIMEOUT = Duration.ofSeconds(2);

    private final List<PairedSide> sides;
    private final Rules rules;
    private final StatusLog log;
    private final Origin origin;
    private final Harness.Given given;
    private final Progress progress;
    private final Map<MatchedBenchmark, Change> rows = new HashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private boolean stopped;

    /**
     * How a benchmark is measured and decided.
     *
     * @param suiteSize the benchmarks that are compared, in all shards together
     * @param metric what to compare in place of the time, if anything
     * @param hugePages whether the forks may be given {@link HugePages}
     */
    public record Rules(
            double threshold,
            Confidence confidence,
            int suiteSize,
            Duration maxTime,
            @Nullable String metric,
            boolean hugePages) {}

    /** A row for each match, and what the reader must know about how they were measured. */
    public record Outcome(List<Change> changes, List<String> notes) {}

    public PairedRun(PairedSide base, PairedSide next, Rules rules, StatusLog log, Origin origin) {
        this.sides = List.of(base, next);
        this.rules = rules;
        this.log = log;
        this.origin = origin;
        this.given = next.harness().given();
        this.progress = new Progress(log, System::nanoTime);
    }

    public void run(List<MatchedBenchmark> matches) {
        List<MatchedBenchmark> common =
                matches.stream().filter(MatchedBenchmark::isCommon).toList();
        for (int i = 0; i < common.size(); i++) {
            MatchedBenchmark match = common.get(i);
            Change row;
            try {
                row = compare(match, (common.size() - i - 1) * rules.maxTime().toNanos());
            } catch (Harness.ForkFailed e) {
                row = Change.failed(match.id(), String.valueOf(e.getMessage()));
            }
            synchronized (this) {
                if (stopped) {
                    return;
                }
                rows.put(match, row);
            }
        }
    }

    /** Ends the run where it stands, from any thread. */
    public synchronized Outcome stop(List<MatchedBenchmark> matches) {
        stopped = true;
        sides.forEach(side -> side.harness().stop());
        return new Outcome(
                matches.stream()
                        .map(match -> match.isCommon()
                                ? rows.getOrDefault(match, Change.failed(match.id(), "The run was interrupted."))
                                : Change.oneSided(match.id(), "", Double.NaN, match.base() == null))
                        .toList(),
                List.copyOf(notes));
    }

    private synchronized void note(String text) {
        notes.add(text);
    }

    private Change compare(MatchedBenchmark match, long laterNs) {
        Pacing pacing = new Pacing(
                Pacing.Style.PAIRED,
                given.schedule(),
                match.id().mode() == Mode.SINGLE_SHOT,
                rules.maxTime(),
                System::nanoTime);
        PairedEstimate estimate = new PairedEstimate(
                match.id(), rules.threshold(), rules.confidence(), rules.suiteSize(), rules.metric());
        List<String> flags = new ArrayList<>(commonFlags(match));
        if (rules.metric() == null && match.id().mode() != Mode.SINGLE_SHOT) {
            flags.add("-D" + TurnProtocol.TIME_ONLY + "=true");
        }
        double declaredNs = declared(match, 1).warmUpNs();
        for (int pair = 0; pair < given.mostForks() && pacing.hasTime(); pair++) {
            progress.showPlanned(match.id(), "pair " + (pair + 1), laterNs + pacing.leftNs());
            ForkPair measured =
                    measure(match, pacing, flags, pair % 2, pacing.canExtend() && estimate.wantsExtendedPair());
            if (given.schedule().warmups() == Schedule.OPEN
                    && match.id().mode() != Mode.SINGLE_SHOT
                    && measured.next().warmUpNs() < declaredNs) {
                note(Pacing.WARM_UP_CUT);
            }
            Optional<Change> decided = estimate.add(measured);
            if (decided.isPresent()) {
                return decided.get();
            }
        }
        return estimate.conclude();
    }

    /** A flag of Tare's goes to both sides or to neither. */
    private List<String> commonFlags(MatchedBenchmark match) {
        List<String> own = IntStream.of(0, 1)
                .boxed()
                .flatMap(side ->
                        Stream.concat(declared(match, side).jvmArgs().stream(), sides.get(side).jvmArgs().stream()))
                .toList();
        if (!rules.hugePages() || match.id().mode() == Mode.SINGLE_SHOT || !HugePages.suit(own, SystemFiles.LOCAL)) {
            return List.of();
        }
        note(HugePages.NOTE);
        return List.of(HugePages.FLAG);
    }

    private Harness.Declared declared(MatchedBenchmark match, int side) {
        return sides.get(side).harness().declared(id(match, side));
    }

    private static BenchmarkId id(MatchedBenchmark match, int side) {
        return requireNonNull(side == 0 ? match.base() : match.next());
    }

    /**
     * Runs one pair. The fork that is launched second runs a little slower, so the sides take turns to be {@code
     * first}.
     */
    private ForkPair measure(MatchedBenchmark match, Pacing pacing, List<String> flags, int first, boolean extended) {
        Duration patience = given.timeout() == null
                ? Collections.max(List.of(LEAST_PATIENCE, rules.maxTime()))
                : given.timeout().plus(BEYOND_TIMEOUT);
        Pacing.Round round = pacing.begin();
        try (PacedFork<Measurement> base = new PacedFork<>(patience);
                PacedFork<Measurement> next = new PacedFork<>(patience)) {
            List<PacedFork<Measurement>> forks = List.of(base, next);
            List<PacedFork<Measurement>> inOrder = List.of(forks.get(first), forks.get(1 - first));
            AtomicBoolean pinned = new AtomicBoolean();
            try {
                launch(forks.get(first), match, first, pacing.launchSchedule(), flags);
                launch(forks.get(1 - first), match, 1 - first, pacing.launchSchedule(), flags);
                inOrder.forEach(PacedFork::awaitStart);
                // Threads and processes inherit their parent's affinity, so a benchmark that starts any stays free.
                List<Trace> traces = round.run(
                        List.of(inOrder.get(0)::take, inOrder.get(1)::take),
                        extended,
                        latest -> pinned.set(latest.stream().noneMatch(Turn::delegates)
                                && Affinity.confine(List.of(
                                        new Affinity.Target(base.pid(), id(match, 0)),
                                        new Affinity.Target(next.pid(), id(match, 1))))));
                if (pinned.get()) {
                    // The anchored launches that follow a fork are Tare's children, and would see only its processors.
                    Affinity.release();
                }
                inOrder.forEach(PacedFork::release);
                return ForkPair.of(
                                new ForkPair.Fork(traces.get(first), Analysis.of(base.result(), rules.confidence())),
                                new ForkPair.Fork(
                                        traces.get(1 - first), Analysis.of(next.result(), rules.confidence())),
                                rules.metric(),
                                extended,
                                pinned.get(),
                                (double) round.end())
                        .orElseThrow(() -> new Harness.ForkFailed(
                                "The two sides do not both have the metric " + rules.metric() + "."));
            } catch (PacedFork.Lost e) {
                throw new Harness.ForkFailed(
                        "The " + sides.get(e.isOf(base) ? 0 : 1).name() + " side " + (e.hung() ? "hung: " : "failed: ")
                                + e.getMessage());
            } finally {
                Processes.endAll();
                if (pinned.get()) {
                    Affinity.release();
                }
            }
        }
    }

    private void launch(
            PacedFork<Measurement> fork, MatchedBenchmark match, int index, Schedule schedule, List<String> common) {
        PairedSide side = sides.get(index);
        List<String> flags = Stream.of(common, side.jvmArgs(), List.of(fork.flag()))
                .flatMap(List::stream)
                .toList();
        Harness.Launch launch = new Harness.Launch(id(match, index), schedule, side.name(), side.jvm(), flags);
        fork.launch(launching -> side.harness().fork(launch, launching, log, origin));
    }
}

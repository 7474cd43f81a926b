package dev.tare.jmh.internal.paired;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.compare.Change;
import dev.tare.core.internal.compare.ForkPair;
import dev.tare.core.internal.compare.PairedTest;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.pacing.Pacing;
import dev.tare.core.internal.pacing.Schedule;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.jmh.internal.launch.Forks;
import dev.tare.jmh.internal.launch.Harness;
import dev.tare.jmh.internal.terminal.Progress;
import dev.tare.jmh.internal.terminal.StatusLog;
import dev.tare.reporter.internal.files.BadInputException;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Compares benchmarks one after the other, each by as many pairs of forks as its verdict needs. */
public final class PairedRun {
    /** No turn is called hung sooner than this. */
    private static final Duration LEAST_PATIENCE = Duration.ofSeconds(10);

    private final List<Side> sides;
    private final Rules rules;
    private final StatusLog log;
    private final Origin origin;
    private final Harness.Given given;
    private final Progress progress;
    private final Map<Match, Change> rows = new HashMap<>();
    private boolean stopped;

    /**
     * When a benchmark is decided.
     *
     * @param suiteSize the benchmarks that are compared, in all shards together
     */
    public record Rules(double threshold, Confidence confidence, int suiteSize, Duration maxTime) {}

    public PairedRun(Side base, Side next, Rules rules, StatusLog log, Origin origin) {
        this.sides = List.of(base, next);
        this.rules = rules;
        this.log = log;
        this.origin = origin;
        this.given = next.harness().given();
        this.progress = new Progress(log, System::nanoTime);
    }

    public void run(List<Match> matches) {
        List<Match> common = matches.stream().filter(Match::isCommon).toList();
        for (int i = 0; i < common.size(); i++) {
            Match match = common.get(i);
            Change row;
            try {
                row = compare(match, (common.size() - i - 1) * rules.maxTime().toNanos());
            } catch (Player.Lost e) {
                row = Change.failed(match.id(), String.valueOf(e.getMessage()));
            } catch (IOException e) {
                throw BadInputException.cannot("open", "a port on the loopback interface", e);
            }
            synchronized (this) {
                if (stopped) {
                    return;
                }
                rows.put(match, row);
            }
        }
    }

    /** Ends the run where it stands, from any thread, and gives a row for each match. */
    public synchronized List<Change> stop(List<Match> matches) {
        stopped = true;
        sides.forEach(side -> side.harness().stop());
        return matches.stream()
                .map(match -> match.isCommon()
                        ? rows.getOrDefault(match, Change.failed(match.id(), "The run was interrupted."))
                        : Change.oneSided(match.id(), "", Double.NaN, match.base() == null))
                .toList();
    }

    private Change compare(Match match, long laterNs) throws IOException, Player.Lost {
        Pacing pacing = new Pacing(
                Pacing.Style.PAIRED, given.schedule(), match.id().mode() == Mode.SINGLE_SHOT, rules.maxTime());
        PairedTest test = new PairedTest(match.id(), rules.threshold(), rules.confidence(), rules.suiteSize());
        int pairs = 0;
        for (Optional<Schedule> next = pacing.next();
                next.isPresent() && pairs < given.mostForks();
                next = pacing.next()) {
            progress.showPlanned(match.id(), "pair " + (pairs + 1), laterNs + pacing.leftNs());
            boolean probe = pacing.isProbing();
            long start = System.nanoTime();
            List<Harness.Fork.Done> forks = play(match, next.get(), probe, pairs % 2);
            List<Result> results = forks.stream()
                    .map(fork -> Analysis.of(fork.measurement(), rules.confidence()))
                    .toList();
            boolean settled = pacing.saw(
                    next.get(), forks.stream().map(Harness.Fork.Done::trace).toList(), System.nanoTime() - start);
            if (!probe) {
                pairs++;
                Optional<Change> decided = test.add(
                        ForkPair.of(results.get(0), results.get(1), settled),
                        results.get(1).unit());
                if (decided.isPresent()) {
                    return decided.get();
                }
            }
        }
        return test.conclude();
    }

    /**
     * Runs a pair in the order ABBA, and gives the base fork and the new one. The fork that is launched second runs a
     * little slower, so the sides take turns to be {@code first}.
     */
    private List<Harness.Fork.Done> play(Match match, Schedule schedule, boolean probe, int first)
            throws IOException, Player.Lost {
        Duration patience =
                Objects.requireNonNullElse(given.timeout(), Collections.max(List.of(LEAST_PATIENCE, rules.maxTime())));
        try (Player base = new Player(sides.get(0).name(), patience);
                Player next = new Player(sides.get(1).name(), patience)) {
            List<Player> players = List.of(base, next);
            try {
                for (int index : new int[] {first, 1 - first}) {
                    Side side = sides.get(index);
                    BenchmarkId id = requireNonNull(index == 0 ? match.base() : match.next());
                    Player player = players.get(index);
                    Harness.Turns turns =
                            new Harness.Turns(id, schedule, probe, player.port(), side.jvm(), side.jvmArgs());
                    player.launch(launching -> side.harness().take(turns, launching, log, origin));
                }
                base.admit();
                next.admit();
                for (int leader = first; !base.isOver() || !next.isOver(); leader = 1 - leader) {
                    players.get(leader).turn();
                    players.get(1 - leader).turn();
                }
                return List.of(base.result(), next.result());
            } finally {
                Forks.endAll();
            }
        }
    }
}

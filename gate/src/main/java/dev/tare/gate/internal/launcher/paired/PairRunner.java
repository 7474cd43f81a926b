package dev.tare.gate.internal.launcher.paired;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.findings.WarmUpNotes;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.system.SystemFiles;
import dev.tare.gate.internal.exchange.FixedSettings;
import dev.tare.gate.internal.exchange.ForkFailed;
import dev.tare.gate.internal.exchange.ForkLaunch;
import dev.tare.gate.internal.exchange.ForkLauncher;
import dev.tare.gate.internal.exchange.JvmGlobals;
import dev.tare.gate.internal.exchange.PacedFork;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.gate.internal.launcher.schedule.ForkPair;
import dev.tare.gate.internal.launcher.schedule.PairingRules;
import dev.tare.gate.internal.launcher.schedule.SuiteSchedule;
import dev.tare.gate.internal.pacing.Pacing;
import dev.tare.gate.internal.pacing.Schedule;
import dev.tare.gate.internal.pacing.Step;
import dev.tare.gate.internal.pacing.Trace;
import dev.tare.gate.internal.pacing.Turn;
import dev.tare.jmh.internal.exchange.ForkProperties;
import dev.tare.jmh.internal.process.WarmUpFlags;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Launches the pairs of forks of one benchmark. */
public final class PairRunner {
    /** Without {@code -to}, no turn is called hung sooner than this. */
    private static final Duration LEAST_PATIENCE = Duration.ofSeconds(10);

    /** A turn holds more than the iteration that {@code -to} limits. */
    private static final Duration BEYOND_TIMEOUT = Duration.ofSeconds(2);

    private final List<PairedSide> sides;
    private final List<BenchmarkId> ids;
    private final PairingRules rules;
    private final FixedSettings given;
    private final Pacing pacing;
    private final boolean singleShot;
    private final List<String> warmUpFlags;
    private int launched;

    /** Takes the base and the new side. A flag of Tare's goes to both or to neither. */
    public PairRunner(List<PairedSide> sides, MatchedBenchmark match, PairingRules rules, boolean addFlags) {
        this.sides = sides;
        this.ids = List.of(requireNonNull(match.base()), match.id());
        this.rules = rules;
        this.given = sides.get(1).suite().arguments().fixed();
        this.singleShot = match.id().mode() == Mode.SINGLE_SHOT;
        this.pacing = new Pacing(Pacing.Style.PAIRED, given.schedule(), singleShot, rules.maxTime(), System::nanoTime);
        List<List<String>> own = Stream.of(0, 1)
                .map(side -> sides.get(side).command(ids.get(side)))
                .toList();
        this.warmUpFlags = !addFlags || singleShot
                ? List.of()
                : rules.metric() == null
                        ? WarmUpFlags.forRatio(own, SystemFiles.LOCAL)
                        : WarmUpFlags.forScore(
                                own.stream().flatMap(List::stream).toList(), SystemFiles.LOCAL);
    }

    /** What the reader must know about how a pair was run. */
    List<String> notes(ForkPair pair) {
        List<String> notes =
                new ArrayList<>(warmUpFlags.isEmpty() ? List.of() : List.of(WarmUpNotes.addedFlags(warmUpFlags)));
        if (given.schedule().warmups() == Schedule.OPEN
                && !singleShot
                && pair.next().warmUpNs() < sides.get(1).declared(ids.get(1)).warmUpNs()) {
            notes.add(WarmUpNotes.CUT_SHORT);
        }
        return notes;
    }

    /**
     * Runs one pair. The fork that is launched second runs a little slower, so the sides take turns to be first.
     *
     * @throws ForkFailed if a side does not run to its end
     */
    ForkPair run(SuiteSchedule.Next plan, StatusLog log, Origin origin) {
        Launched pair = launch(plan, log, origin);
        return ForkPair.of(pair.base, pair.next, rules.metric(), pair.extended, pair.pinned, pair.elapsedNs)
                .orElseThrow(() -> new ForkFailed("The two sides do not both have the metric " + rules.metric() + "."));
    }

    /** The two forks of a pair, before they are compared. */
    public record Launched(
            ForkPair.Recorded base, ForkPair.Recorded next, boolean extended, boolean pinned, double elapsedNs) {}

    public Launched launch(SuiteSchedule.Next plan, StatusLog log, Origin origin) {
        int first = launched++ % 2;
        boolean extended = plan.extended() && pacing.canExtend();
        Duration patience = given.timeout() == null
                ? Collections.max(List.of(LEAST_PATIENCE, rules.maxTime()))
                : given.timeout().plus(BEYOND_TIMEOUT);
        Pacing.Round round = pacing.begin(plan.allowanceNs());
        try (PacedFork<Measurement> base = new PacedFork<>(patience);
                PacedFork<Measurement> next = new PacedFork<>(patience)) {
            List<PacedFork<Measurement>> forks = List.of(base, next);
            List<ConfinedThreads> confined = new ArrayList<>();
            try {
                for (int side : List.of(first, 1 - first)) {
                    ForkLaunch launch = new ForkLaunch(
                            ids.get(side),
                            pacing.launchSchedule(),
                            sides.get(side).name(),
                            sides.get(side).jvm().with(warmUpFlags).with(turnFlags(forks.get(side))));
                    ForkLauncher launcher =
                            sides.get(side).suite().moduleOf(launch.id()).job(ForkLauncher.class);
                    forks.get(side).launch(launching -> launcher.run(launch, launching, log, origin));
                }
                forks.forEach(PacedFork::awaitStart);
                // Threads and processes inherit their parent's affinity, so a benchmark that starts any stays free.
                List<Trace> traces = round.run(
                        List.of(turns(forks, first, confined), turns(forks, 1 - first, confined)), extended, latest -> {
                            if (latest.stream().noneMatch(Turn::delegates)) {
                                confined.addAll(Affinity.confine(List.of(
                                        new Affinity.Target(base.pid(), ids.get(0)),
                                        new Affinity.Target(next.pid(), ids.get(1)))));
                            }
                        });
                // The anchored launches that follow a fork are Tare's children, and would see only its processors.

                Affinity.release();
                forks.forEach(PacedFork::release);
                return new Launched(
                        new ForkPair.Recorded(traces.get(first), Analysis.of(base.result(), rules.confidence())),
                        new ForkPair.Recorded(traces.get(1 - first), Analysis.of(next.result(), rules.confidence())),
                        extended,
                        !confined.isEmpty(),
                        (double) round.end());
            } catch (PacedFork.Lost e) {
                throw new ForkFailed("The " + sides.get(e.isOf(base) ? 0 : 1).name() + " side "
                        + (e.hung() ? "hung: " : "failed: ") + e.getMessage());
            } finally {
                JvmGlobals.endChildProcesses();
                Affinity.release();
            }
        }
    }

    /** Times alone are compared unless a metric is named, and then a fork need send nothing else. */
    private List<String> turnFlags(PacedFork<Measurement> fork) {
        return rules.metric() == null && !singleShot
                ? Stream.concat(Stream.of("-D" + ForkProperties.TIME_ONLY + "=true"), fork.flags().stream())
                        .toList()
                : fork.flags();
    }

    private static Function<Step, Turn> turns(
            List<PacedFork<Measurement>> forks, int side, List<ConfinedThreads> confined) {
        return step -> confined.isEmpty()
                ? forks.get(side).take(step)
                : confined.get(side).withoutStolenTime(() -> forks.get(side).take(step));
    }
}

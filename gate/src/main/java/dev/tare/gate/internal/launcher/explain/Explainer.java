package dev.tare.gate.internal.launcher.explain;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Explanation;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.gate.internal.exchange.BenchmarkProber;
import dev.tare.gate.internal.exchange.JvmChoice;
import dev.tare.gate.internal.exchange.ProfileTask;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.Suite;
import dev.tare.gate.internal.launcher.paired.MatchedBenchmark;
import dev.tare.gate.internal.launcher.paired.PairedSide;
import dev.tare.reporter.internal.compare.Change;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Carries out {@code --explain}. Profiles are taken after the scores, and one that fails costs a note. */
public final class Explainer {
    /** With the start of a JVM and the sampling, two sides then take under 20 s. */
    private static final Duration MOST_WARM_UP = Duration.ofSeconds(5);

    private static final Explanation SINGLE_SHOT = Explanation.without("A single shot has no steady state to profile.");

    private final List<Path> folders;
    private final Confidence confidence;
    private final StatusLog log;
    private final Map<BenchmarkId, Explanation> time = new ConcurrentHashMap<>();
    private final Map<BenchmarkId, Explanation> allocation = new ConcurrentHashMap<>();

    public Explainer(List<BenchmarkModule> modules, Confidence confidence, StatusLog log) {
        this.log = log;
        this.folders = modules.stream()
                .flatMap(module -> module.classPath().entries().stream())
                .filter(Files::isDirectory)
                .toList();
        this.confidence = confidence;
    }

    public void explain(BenchmarkId id, Suite suite) {
        if (id.mode() == Mode.SINGLE_SHOT) {
            time.put(id, SINGLE_SHOT);
            return;
        }
        log.say("profiling " + id.describe());
        try {
            ProfileTask.Answer sampled =
                    suite.moduleOf(id).job(BenchmarkProber.class).profile(id, MOST_WARM_UP, false, JvmChoice.USUAL);
            time.put(id, Attribution.ofCost(Profile.ofCollapsed(sampled.time(), false), own(id), confidence));
        } catch (IOException e) {
            time.put(id, failed(e));
        }
    }

    /** Passes over the rows in which nothing changed. */
    public void explain(List<Change> changes, List<MatchedBenchmark> matches, PairedSide base, PairedSide next) {
        for (Change change : changes) {
            matches.stream()
                    .filter(match -> match.id().equals(change.id()))
                    .flatMap(match -> Stream.ofNullable(match.base()))
                    .forEach(baseId -> explain(change, baseId, base, next));
        }
    }

    private void explain(Change change, BenchmarkId baseId, PairedSide base, PairedSide next) {
        BenchmarkId id = change.id();
        Change bytes =
                change.allocation() != null && change.allocation().verdict().isChange() ? change.allocation() : null;
        if (!change.verdict().isChange() && bytes == null) {
            return;
        }
        if (id.mode() == Mode.SINGLE_SHOT) {
            time.put(id, SINGLE_SHOT);
            return;
        }
        Duration warmUp = change.pairs().stream()
                .map(pair -> Duration.ofMillis(Math.round(1000 * pair.next().warmUpSeconds())))
                .max(Comparator.naturalOrder())
                .filter(longest -> longest.compareTo(MOST_WARM_UP) < 0)
                .orElse(MOST_WARM_UP);
        try {
            ProfileTask.Answer before = sample(base, baseId, warmUp, bytes != null);
            ProfileTask.Answer after = sample(next, id, warmUp, bytes != null);
            if (change.verdict().isChange()) {
                time.put(
                        id,
                        Attribution.ofChange(
                                Profile.ofCollapsed(before.time(), false),
                                Profile.ofCollapsed(after.time(), false),
                                change.ratio(),
                                own(id),
                                edited(change),
                                confidence));
            }
            if (bytes != null) {
                allocation.put(
                        id,
                        Attribution.ofChange(
                                Profile.ofCollapsed(before.allocation(), true),
                                Profile.ofCollapsed(after.allocation(), true),
                                bytes.ratio(),
                                own(id),
                                edited(change),
                                confidence));
            }
        } catch (IOException e) {
            time.put(id, failed(e));
        }
    }

    /** The edited methods that the counted calls ran or, without counts, all the changes that the row can reach. */
    private static List<String> edited(Change change) {
        return change.work() == null
                ? change.reaches()
                : change.work().explanation().causes().stream()
                        .filter(Explanation.Cause::edited)
                        .map(cause -> cause.method().replaceFirst("\\.lambda\\$(\\w+)\\$.*", ".$1"))
                        .toList();
    }

    public Result explained(Result result) {
        return result.explained(time.getOrDefault(result.id(), Explanation.NONE));
    }

    public Change explained(Change change) {
        return change.explained(
                time.getOrDefault(change.id(), Explanation.NONE),
                change.allocation() == null
                        ? null
                        : change.allocation().explained(allocation.getOrDefault(change.id(), Explanation.NONE), null));
    }

    private ProfileTask.Answer sample(PairedSide side, BenchmarkId id, Duration warmUp, boolean bytes)
            throws IOException {
        log.say("profiling " + id.describe() + " on the " + side.name() + " side");
        return side.suite().moduleOf(id).job(BenchmarkProber.class).profile(id, warmUp, bytes, side.jvm());
    }

    /** The user's code is what lies in folders of classes, or shares the first two parts of the benchmark's package. */
    private Predicate<String> own(BenchmarkId id) {
        String prefix = id.benchmark().replaceFirst("^(([a-z]\\w*\\.){1,2}).*", "$1");
        Map<String, Boolean> known = new HashMap<>();
        return frame -> known.computeIfAbsent(
                frame,
                name -> !name.startsWith("dev.tare.jmh.")
                        && (name.startsWith(prefix)
                                || folders.stream()
                                        .anyMatch(folder -> new File(
                                                        folder.toFile(),
                                                        name.replaceFirst("\\.[^.]*$", "")
                                                                        .replace('.', '/') + ".class")
                                                .exists())));
    }

    private static Explanation failed(IOException e) {
        return Explanation.without("There is no profile, since the sampler's JVM failed: " + e.getMessage() + ".");
    }
}

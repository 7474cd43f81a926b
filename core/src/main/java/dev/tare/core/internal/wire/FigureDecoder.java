package dev.tare.core.internal.wire;

import dev.tare.core.internal.counting.CountFlaw;
import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.JvmActivity;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.model.Settings;
import dev.tare.core.internal.model.Unanchored;
import dev.tare.core.internal.model.Unsupported;
import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.stats.Iterations;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a benchmark's secondary results into {@link ProfilerFigures}. */
public final class FigureDecoder {
    /** JMH put a middle dot before its own profilers' labels up to 1.36. */
    private static final Pattern METRIC_PREFIX = Pattern.compile("^(·|" + Pattern.quote(Labels.METRIC + ".") + ")");

    /** Such as {@code p0.99}, {@code get:p0.99} or {@code get·p0.99}. */
    private static final Pattern PERCENTILE = Pattern.compile("(?:(.*)[:·])?p([01]\\.\\d+)");

    /** Stock JMH's results mostly have no secondary ones, and a file can hold thousands. */
    private static final ProfilerFigures NONE = new FigureDecoder(new TreeMap<>()).figures();

    private final SortedMap<String, Series> secondary;

    private FigureDecoder(SortedMap<String, Series> secondary) {
        this.secondary = secondary;
    }

    /**
     * Makes a measurement. Where a file's scores are already corrected, the originals are put back, so that nothing is
     * corrected twice.
     */
    public static Measurement measurement(
            BenchmarkId id,
            Series primary,
            Map<String, Series> results,
            Iterations warmup,
            Settings settings,
            @Nullable Origin origin) {
        SortedMap<String, Series> secondary = new TreeMap<>(results);
        Series original = secondary.remove(Labels.RAW);
        for (String label : original == null ? List.<String>of() : List.copyOf(secondary.keySet())) {
            Series raw = secondary.remove(Labels.of(Labels.RAW, label));
            if (raw != null) {
                secondary.put(label, raw);
            }
        }
        return new Measurement(
                id,
                Objects.requireNonNullElse(original, primary),
                secondary,
                secondary.isEmpty() ? NONE : new FigureDecoder(secondary).figures(),
                warmup,
                settings,
                origin);
    }

    /** The percentiles that JMH has derived in sample mode, by their labels. */
    public static Map<String, ProfilerFigures.Percentile> percentiles(Map<String, Series> secondary) {
        Map<String, ProfilerFigures.Percentile> percentiles = new TreeMap<>();
        secondary.forEach((label, series) -> {
            Matcher match = PERCENTILE.matcher(label);
            if (!label.startsWith(Labels.PREFIX) && match.matches()) {
                double percent =
                        new BigDecimal(match.group(2)).movePointRight(2).doubleValue();
                percentiles.put(
                        label,
                        new ProfilerFigures.Percentile(
                                Objects.requireNonNullElse(match.group(1), ""), percent, series));
            }
        });
        return percentiles;
    }

    private ProfilerFigures figures() {
        SortedMap<String, ProfilerFigures.TimerSeries> timers = timers();
        Map<String, ProfilerFigures.Percentile> percentiles = percentiles(secondary);
        SortedMap<String, Series> metrics =
                metrics(label -> timers.containsKey(label) || percentiles.containsKey(label));
        return new ProfilerFigures(
                new ProfilerFigures.ClockSeries(
                        series(Labels.READ),
                        series(Labels.STEP),
                        series(Labels.WINDOW),
                        series(Labels.ERROR),
                        series(Labels.HIDDEN)),
                number(Labels.CPUS),
                number(Labels.WALL) > 0
                        ? new JvmActivity(
                                1e6 * number(Labels.WALL),
                                1e6 * number(Labels.COMPILING),
                                number(Labels.FAULTS),
                                1e6 * number(Labels.GROWTH),
                                1e6 * number(Labels.KERNEL))
                        : null,
                timers,
                series(Labels.SAMPLER),
                number(Labels.ROUNDING),
                series(Labels.BLOCKED),
                series(Labels.STARVED),
                secondary.containsKey(Labels.START)
                        ? new ProfilerFigures.ProcessStart(series(Labels.START), series(Labels.START_ERROR))
                        : null,
                secondary.containsKey(Labels.PRECISION)
                        ? new ProfilerFigures.PrecisionPlan(
                                number(Labels.PRECISION),
                                number(Labels.UNSETTLED),
                                number(Labels.WARM_UP),
                                number(Labels.DECLARED_WARM_UP),
                                number(Labels.HUGE_PAGES) > 0)
                        : null,
                SharingRows.read(secondary).orElse(null),
                secondary.containsKey(Labels.WORK_WEIGHTS) ? work() : null,
                metrics,
                counts(metrics.keySet()),
                countFlaws(),
                percentiles);
    }

    private SortedMap<String, ProfilerFigures.TimerSeries> timers() {
        String prefix = Labels.THREADS + ".";
        SortedMap<String, ProfilerFigures.TimerSeries> timers = new TreeMap<>(Map.of("", timer("")));
        secondary.keySet().stream()
                .filter(label -> label.startsWith(prefix))
                .map(label -> label.substring(prefix.length()))
                .filter(secondary::containsKey)
                .forEach(member -> timers.put(member, timer(member)));
        return timers;
    }

    private ProfilerFigures.TimerSeries timer(String member) {
        Function<String, Series> own = label -> series(Labels.of(label, member));
        return new ProfilerFigures.TimerSeries(
                series(member),
                (int) own.apply(Labels.THREADS).score(),
                own.apply(Labels.WINDOWS),
                own.apply(Labels.PAUSED),
                own.apply(Labels.TAIL),
                own.apply(Labels.EMPTY),
                own.apply(Labels.CORRECTED),
                Unsupported.numbered(own.apply(Labels.UNSUPPORTED).score()).orElse(null),
                launches(member),
                !own.apply(Labels.BARE_LOOP).isMissing(),
                Unanchored.numbered(own.apply(Labels.UNANCHORED).score()).orElse(null),
                own.apply(Labels.ANCHORED),
                own.apply(Labels.IN_LOOP));
    }

    private List<ProfilerFigures.AnchoredLaunch> launches(String member) {
        Pattern cost = Pattern.compile(Pattern.quote(Labels.ANCHORED_COST) + "(\\.\\d+"
                + (member.isEmpty() ? "" : Pattern.quote("." + member)) + ")");
        return secondary.subMap(Labels.ANCHORED_COST, Labels.ANCHORED).keySet().stream()
                .map(cost::matcher)
                .filter(Matcher::matches)
                .map(label -> new ProfilerFigures.AnchoredLaunch(
                        number(label.group()),
                        number(Labels.PLAIN_COST + label.group(1)),
                        number(Labels.LOOP_COST + label.group(1)),
                        number(Labels.EXCESS + label.group(1)),
                        number(Labels.RECURRING + label.group(1))))
                .filter(launch -> Double.isFinite(launch.anchoredNs() + launch.plainNs()))
                .toList();
    }

    /** Leaves out Tare's own bookkeeping, what has a place of its own, and profilers' text, which has no score. */
    private SortedMap<String, Series> metrics(Predicate<String> placed) {
        SortedMap<String, Series> metrics = new TreeMap<>();
        secondary.forEach((label, series) -> {
            boolean shown = label.startsWith(Labels.PREFIX)
                    ? label.startsWith(Labels.METRIC + ".")
                    : !placed.test(label) && !Double.isNaN(series.score());
            // A named metric that shares its name with another profiler's keeps its prefix.
            if (shown && metrics.putIfAbsent(METRIC_PREFIX.matcher(label).replaceFirst(""), series) != null) {
                metrics.put(label, series);
            }
        });
        return metrics;
    }

    private Map<String, Estimate> counts(Set<String> metrics) {
        Map<String, Estimate> counts = new TreeMap<>();
        metrics.forEach(name -> counts.put(
                name,
                Estimate.around(number(Labels.of(Labels.METRIC, name)), number(Labels.of(Labels.COUNT_RANGE, name)))));
        counts.values().removeIf(count -> !count.hasInterval());
        return counts;
    }

    private CountedWork work() {
        String prefix = Labels.WORK_SHARE + " ";
        return new CountedWork(
                (int) number(Labels.WORK_WEIGHTS),
                secondary.keySet().stream()
                        .filter(label -> label.startsWith(prefix))
                        .map(label -> Map.entry(label.substring(prefix.length()), number(label)))
                        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                        .toList());
    }

    private Map<CountFlaw, Double> countFlaws() {
        Map<CountFlaw, Double> flaws = new EnumMap<>(CountFlaw.class);
        Stream.of(CountFlaw.values()).forEach(flaw -> flaws.put(flaw, number(Labels.of(flaw))));
        flaws.values().removeIf(figure -> figure.isNaN());
        return flaws;
    }

    private Series series(String label) {
        return secondary.getOrDefault(label, Series.MISSING);
    }

    private double number(String label) {
        return series(label).score();
    }
}

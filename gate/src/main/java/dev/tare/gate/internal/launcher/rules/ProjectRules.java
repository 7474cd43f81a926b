package dev.tare.gate.internal.launcher.rules;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.Words;
import dev.tare.reporter.internal.compare.Caveats;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings of single benchmarks. A later rule wins over an earlier one.
 *
 * @param accepted the patterns of the trailers {@code Tare-Accept}
 */
public record ProjectRules(List<BenchmarkRule> rules, List<String> accepted) {
    public static final String FILE = "tare.toml";
    public static final ProjectRules NONE = new ProjectRules(List.of(), List.of());

    private static final Finding ADVISORY =
            Caveats.of(Caveats.ADVISORY, "It is advisory in " + FILE + ", and does not fail the run.");

    public double threshold(BenchmarkId id, double otherwise) {
        return setting(id, BenchmarkRule::threshold).orElse(otherwise);
    }

    /** The caveats by which a row is marked as one that does not fail the run. */
    public List<Finding> excuses(BenchmarkId id) {
        return Stream.concat(
                        setting(id, BenchmarkRule::advisory).filter(on -> on).map(on -> ADVISORY).stream(),
                        accepted.stream()
                                .filter(pattern -> accepts(pattern, id.benchmark()))
                                .limit(1)
                                .map(pattern -> Caveats.of(
                                        Caveats.ACCEPTED,
                                        "It is accepted by the trailer Tare-Accept: " + pattern
                                                + ", and does not fail the run.")))
                .toList();
    }

    public boolean skips(BenchmarkId id) {
        return setting(id, BenchmarkRule::skip).orElse(false);
    }

    /** The rows with the values that the rules give their params. */
    public List<BenchmarkId> withParams(List<BenchmarkId> cases) {
        Stream<BenchmarkId> rows = cases.stream();
        for (String name : rules.stream()
                .flatMap(rule -> rule.params().keySet().stream())
                .distinct()
                .toList()) {
            rows = rows.flatMap(id -> setting(id, rule -> rule.params().get(name))
                            .filter(any -> id.params().containsKey(name))
                            .map(values -> values.stream().map(value -> with(id, name, value)))
                            .orElse(Stream.of(id)))
                    .distinct();
        }
        return rows.toList();
    }

    /**
     * Refuses a rule that can have no effect.
     *
     * @param params by benchmark, the names of its params. It has all benchmarks, and not only those that the command
     *     line chooses.
     */
    public void check(Map<String, Set<String>> params) {
        for (BenchmarkRule rule : rules) {
            List<String> matched =
                    params.keySet().stream().filter(rule::matches).toList();
            if (matched.isEmpty()) {
                throw new BadInputException(rule.place() + ": '" + rule.match()
                        + "' matches no benchmark. Correct or remove it; tare run . -l lists their names");
            }
            for (String name : rule.params().keySet()) {
                if (matched.stream()
                        .noneMatch(benchmark ->
                                params.getOrDefault(benchmark, Set.of()).contains(name))) {
                    throw new BadInputException(
                            rule.place() + ": no benchmark that '" + rule.match() + "' matches has the param " + name
                                    + ". Correct or remove it; tare run . -lp lists the params");
                }
            }
        }
    }

    /** What the reader must know about the rules that these rows fall under. */
    public List<String> notes(List<BenchmarkId> cases) {
        List<String> notes = new ArrayList<>();
        Map<Double, Long> thresholds = cases.stream()
                .flatMap(id -> setting(id, BenchmarkRule::threshold).stream())
                .collect(Collectors.groupingBy(each -> each, TreeMap::new, Collectors.counting()));
        thresholds.forEach((threshold, count) -> notes.add(FILE + " gives " + Words.count(count, "benchmark")
                + " a threshold of " + Numbers.brief(100 * threshold) + "%."));
        accepted.stream()
                .filter(pattern -> cases.stream().noneMatch(id -> accepts(pattern, id.benchmark())))
                .forEach(pattern -> notes.add("Tare-Accept: " + pattern + " matches no benchmark of this run."));
        return notes;
    }

    /**
     * A commit cannot be corrected as easily as a file, so a pattern that is no regular expression only matches
     * nothing.
     */
    private static boolean accepts(String pattern, String benchmark) {
        try {
            return Pattern.compile(pattern).matcher(benchmark).find();
        } catch (PatternSyntaxException e) {
            return false;
        }
    }

    private <T> Optional<T> setting(BenchmarkId id, Function<BenchmarkRule, @Nullable T> key) {
        return rules.stream()
                .filter(rule -> rule.matches(id.benchmark()))
                .<T>flatMap(rule -> Stream.ofNullable(key.apply(rule)))
                .reduce((earlier, later) -> later);
    }

    private static BenchmarkId with(BenchmarkId id, String name, String value) {
        Map<String, String> params = new LinkedHashMap<>(id.params());
        params.put(name, value);
        return new BenchmarkId(id.benchmark(), id.mode(), params, id.threads());
    }
}

package dev.tare.cli.internal.launcher.options;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.rules.BenchmarkRule;
import dev.tare.gate.internal.launcher.rules.ProjectRules;
import dev.tare.reporter.internal.compare.Policy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The file {@code tare.toml} of a project. A setting that it does not have is null.
 *
 * @param rules its tables {@code [[benchmark]]}, in their order
 */
public record ProjectFile(
        @Nullable Double threshold,
        @Nullable Duration budget,
        @Nullable Double ruleOut,
        @Nullable Set<Policy.Aspect> failOn,
        List<BenchmarkRule> rules) {
    private static final String RULES = "benchmark";

    /**
     * Reads the one in a folder, which need not have one.
     *
     * @throws BadInputException with the line, for any mistake in it
     */
    public static ProjectFile in(Path folder) {
        Path file = folder.resolve(ProjectRules.FILE);
        if (Files.notExists(file)) {
            return new ProjectFile(null, null, null, null, List.of());
        }
        TomlTable top = TomlTable.read(file);
        top.allowOnly("threshold", "budget", "rule-out", "fail-on", RULES);
        return new ProjectFile(
                top.value("threshold", ProjectFile::fraction),
                top.value("budget", (key, value) -> OptionValues.time(key, TomlTable.text(key, value))),
                top.value("rule-out", ProjectFile::fraction),
                top.value("fail-on", (key, value) -> PolicyOptions.aspects(key, TomlTable.texts(key, value))),
                top.tables(RULES).stream().map(ProjectFile::rule).toList());
    }

    /**
     * The rules that remain once the command line has had its say.
     *
     * @param thresholdGiven whether it has a threshold, which then holds for every benchmark
     * @param jmhArguments whose {@code -p} options win over the file's params
     */
    public List<BenchmarkRule> rulesBeside(boolean thresholdGiven, List<String> jmhArguments) {
        Set<String> given = IntStream.range(1, jmhArguments.size())
                .filter(place -> jmhArguments.get(place - 1).equals("-p"))
                .mapToObj(place -> jmhArguments.get(place).split("=", 2)[0])
                .collect(Collectors.toSet());
        return rules.stream()
                .map(rule -> {
                    Map<String, List<String>> params = new LinkedHashMap<>(rule.params());
                    params.keySet().removeAll(given);
                    return new BenchmarkRule(
                            rule.place(),
                            rule.match(),
                            thresholdGiven ? null : rule.threshold(),
                            rule.advisory(),
                            rule.skip(),
                            params);
                })
                .toList();
    }

    private static BenchmarkRule rule(TomlTable table) {
        table.allowOnly("match", "threshold", "advisory", "skip", "params");
        Pattern match = table.value("match", ProjectFile::pattern);
        if (match == null) {
            throw new BadInputException(
                    table.place("") + ": [[benchmark]] needs a line such as match = \"Parsing.large\"");
        }
        return new BenchmarkRule(
                table.place("match"),
                match,
                table.value("threshold", ProjectFile::fraction),
                table.value("advisory", ProjectFile::flag),
                table.value("skip", ProjectFile::flag),
                Objects.requireNonNullElse(table.value("params", ProjectFile::params), Map.of()));
    }

    private static Double fraction(String key, JsonNode value) {
        return OptionValues.fraction(key, TomlTable.text(key, value));
    }

    private static Boolean flag(String key, JsonNode value) {
        if (!value.isBoolean()) {
            throw new BadInputException(key + " takes true or false, without quotes");
        }
        return value.booleanValue();
    }

    private static Pattern pattern(String key, JsonNode value) {
        try {
            return Pattern.compile(TomlTable.text(key, value));
        } catch (PatternSyntaxException e) {
            throw new BadInputException(
                    key + " is no regular expression: " + e.getDescription() + ". Write one such as \"Parsing.large\"",
                    e);
        }
    }

    private static Map<String, List<String>> params(String key, JsonNode value) {
        if (!value.isObject()) {
            throw new BadInputException(key + " takes a table such as { size = [\"10\", \"10000\"] }");
        }
        Map<String, List<String>> params = new LinkedHashMap<>();
        value.properties()
                .forEach(param -> params.put(param.getKey(), TomlTable.texts(param.getKey(), param.getValue())));
        return params;
    }
}

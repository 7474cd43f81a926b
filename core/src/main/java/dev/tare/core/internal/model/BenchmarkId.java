package dev.tare.core.internal.model;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.text.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What identifies a result. Params keep the order in which they were given. */
public record BenchmarkId(String benchmark, Mode mode, Map<String, String> params, int threads) {
    public BenchmarkId {
        params = Collections.unmodifiableMap(new LinkedHashMap<>(params));
    }

    /** The params as {@code k=1, size=8}. */
    public String paramList() {
        return params.entrySet().stream()
                .map(param -> param.getKey() + "=" + param.getValue())
                .collect(Collectors.joining(", "));
    }

    /** Whether the name can be that of a method, and so is no command line. */
    public boolean isMethod() {
        return !benchmark.contains(" ") && !benchmark.contains("/");
    }

    /** The class and method, without the package. */
    public String shortName() {
        return isMethod()
                ? benchmark.substring(benchmark.lastIndexOf('.', benchmark.lastIndexOf('.') - 1) + 1)
                : benchmark;
    }

    /** Names the result in a message. */
    public String describe() {
        return shortName() + " (" + mode.label() + (params.isEmpty() ? "" : ", " + paramList()) + ")";
    }

    /** The one benchmark that an option calls {@code name}, in full or from some dot on. */
    public static String oneNamed(String option, String name, List<BenchmarkId> ids) {
        List<String> named = ids.stream()
                .map(BenchmarkId::benchmark)
                .filter(benchmark -> benchmark.equals(name) || benchmark.endsWith("." + name))
                .distinct()
                .toList();
        if (named.size() != 1) {
            throw new BadInputException(
                    option + " " + name + (named.isEmpty() ? " names no benchmark" : " could be " + Words.list(named)));
        }
        return named.get(0);
    }

    /** The whole identity but the threads, as the start of a file's name. */
    public String fileStem() {
        return benchmark + "-" + mode.label() + "-" + paramList();
    }
}

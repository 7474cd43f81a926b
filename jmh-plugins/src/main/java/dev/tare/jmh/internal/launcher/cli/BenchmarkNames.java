package dev.tare.jmh.internal.launcher.cli;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.text.Words;
import java.util.List;

/** Finds the benchmark that an option names. */
final class BenchmarkNames {
    private BenchmarkNames() {}

    /** The one benchmark that is called {@code name}, in full or from some dot on. */
    static String one(String option, String name, List<BenchmarkId> ids) {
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
}

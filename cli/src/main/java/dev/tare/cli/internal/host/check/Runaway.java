package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.exchange.task.CallCounts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The calls ruin their floating-point numbers, or use up the files that a process may open. */
final class Runaway {
    private static final long FEWEST_FILES = 40;

    private Runaway() {}

    static Optional<Finding> ofValues(CheckedCalls calls) {
        Set<String> read = ParamInfluence.fieldsRead(calls.code())
                .orElse(calls.report().data().runaway().keySet());
        long made = calls.report().counts().calls();
        return calls.report().data().runaway().entrySet().stream()
                .filter(field -> read.contains(field.getKey()))
                .findFirst()
                .map(field -> calls.code()
                        .finding(
                                "values-run-away",
                                "After %s calls, most numbers in %s were %s. Arithmetic takes other paths for those."
                                        .formatted(
                                                Numbers.grouped(made),
                                                field.getKey().replaceFirst(".*[/$]", ""),
                                                field.getValue()),
                                "Write the results somewhere else than the input, or give each call a fresh input.",
                                Map.of("calls", (double) made)));
    }

    static Optional<Finding> ofFiles(CheckedCalls calls) {
        List<CallCounts.Checkpoint> all = calls.report().counts().checkpoints();
        int last = all.size() - 1;
        long opened = all.get(last).openFiles() - all.get(0).openFiles();
        if (last < 2
                || opened < FEWEST_FILES
                || !all.get(last).opensMoreThan(all.get(last - 1))
                || !all.get(last - 1).opensMoreThan(all.get(last - 2))) {
            return Optional.empty();
        }
        return Optional.of(calls.code()
                .finding(
                        "files-left-open",
                        "%s calls left %s files, folders or sockets open, so a fork will run out of them."
                                .formatted(Numbers.grouped(all.get(last).calls()), Numbers.grouped(opened)),
                        "Close what each call opens, as with try-with-resources.",
                        Map.of("calls", (double) all.get(last).calls(), "open", (double) opened)));
    }
}

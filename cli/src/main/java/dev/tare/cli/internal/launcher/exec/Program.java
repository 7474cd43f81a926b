package dev.tare.cli.internal.launcher.exec;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Mode;
import java.util.List;
import java.util.Map;

/** A command to benchmark, and the name of its result. */
public record Program(String name, List<String> command) {
    public Program {
        command = List.copyOf(command);
    }

    BenchmarkId id() {
        return new BenchmarkId(name, Mode.SINGLE_SHOT, Map.of(), 1);
    }
}

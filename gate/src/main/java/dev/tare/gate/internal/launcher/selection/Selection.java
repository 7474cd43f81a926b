package dev.tare.gate.internal.launcher.selection;

import dev.tare.core.internal.model.BenchmarkId;
import java.util.List;
import java.util.Map;

/**
 * The rows that a change can affect.
 *
 * @param reaches for each row that both sides have, the names of the changes that it can reach
 * @param unreached the changed methods that no row reaches
 * @param notes why rows were selected in doubt
 */
public record Selection(Map<BenchmarkId, List<String>> reaches, List<String> unreached, List<String> notes) {
    /** Stands for a run without selection, in which every row is timed. */
    public static final Selection NONE = new Selection(Map.of(), List.of(), List.of());

    public boolean skips(BenchmarkId id) {
        return List.of().equals(reaches.get(id));
    }
}

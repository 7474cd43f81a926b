package dev.tare.gate.internal.launcher.selection;

import dev.tare.core.internal.model.BenchmarkId;
import java.util.List;
import java.util.Map;

/**
 * The rows that a change can affect.
 *
 * @param reaches for each row that both sides have, the names of the changes that it can reach
 * @param doubts for each row that reaches no change as far as is known, why it may still be affected
 * @param unreached the changed methods that no row reaches
 */
public record Selection(
        Map<BenchmarkId, List<String>> reaches, Map<BenchmarkId, String> doubts, List<String> unreached) {
    /** Stands for a run without selection, in which every row is timed. */
    public static final Selection NONE = new Selection(Map.of(), Map.of(), List.of());

    public boolean skips(BenchmarkId id) {
        return List.of().equals(reaches.get(id)) && !doubts.containsKey(id);
    }
}

package dev.tare.core.internal.model;

import dev.tare.core.internal.stats.Estimate;
import java.util.List;

/**
 * Where a profile puts a benchmark's cost, or a change in it. Figures are shares of the whole cost, or of the base's.
 *
 * @param causes the largest first
 * @param note why there are none, or what limits them; may be empty
 */
public record Explanation(List<Cause> causes, List<Stack> stacks, String note) {
    public static final Explanation NONE = without("");

    public Explanation {
        causes = List.copyOf(causes);
        stacks = List.copyOf(stacks);
    }

    /**
     * A method that holds some of the cost, or of the change.
     *
     * @param call the library call or the allocated type under it that holds much of the share; may be empty
     * @param detail what its counts show, such as "runs 3 times as often"; empty if it comes from a profile
     * @param edited whether its bytecode is known to differ between the two sides
     */
    public record Cause(String method, String call, Estimate share, String detail, boolean edited) {
        public Cause(String method, String call, Estimate share) {
            this(method, call, share, "", false);
        }
    }

    /**
     * The cost of the last of some frames, without that of its callees.
     *
     * @param base NaN if nothing is compared
     */
    public record Stack(List<String> frames, double base, double next) {}

    public static Explanation without(String reason) {
        return new Explanation(List.of(), List.of(), reason);
    }

    public boolean isEmpty() {
        return causes.isEmpty() && stacks.isEmpty() && note.isEmpty();
    }
}

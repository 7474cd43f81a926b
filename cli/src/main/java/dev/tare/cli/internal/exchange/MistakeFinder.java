package dev.tare.cli.internal.exchange;

import dev.tare.core.internal.model.MethodCheck;
import dev.tare.gate.internal.exchange.ImplementedBy;
import java.time.Duration;
import java.util.List;

/** Looks for mistakes in the benchmarks of a module, as {@code tare check} does. It runs their code. */
@ImplementedBy("dev.tare.cli.internal.host.check.JmhMistakeFinder")
public interface MistakeFinder {
    /**
     * Checks each benchmark that the arguments choose.
     *
     * @param limit the most time for the calls at one setting of a benchmark's params
     * @param budget the most time for all calls
     * @param growth whether to also find how the work grows with numeric params
     */
    List<MethodCheck> check(Duration limit, Duration budget, boolean growth);

    /** Checks all modules of a suite, each in an equal part of the budget. */
    static List<MethodCheck> checkAll(List<MistakeFinder> modules, Duration limit, Duration budget, boolean growth) {
        return modules.stream()
                .flatMap(module -> module.check(limit, budget.dividedBy(modules.size()), growth).stream())
                .toList();
    }
}

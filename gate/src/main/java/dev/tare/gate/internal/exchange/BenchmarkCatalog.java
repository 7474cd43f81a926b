package dev.tare.gate.internal.exchange;

import dev.tare.core.internal.model.BenchmarkId;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Says which benchmarks of a module JMH's arguments choose, and with which settings. It runs none of them. */
@ImplementedBy("dev.tare.gate.internal.host.JmhCatalog")
public interface BenchmarkCatalog {
    /**
     * Checks the arguments. If they only ask for a list or for help, it prints that.
     *
     * @return whether there are benchmarks to run
     * @throws BadInputException if the run cannot start
     */
    boolean validate();

    /** Whether the patterns among the arguments choose any benchmark. */
    boolean matchesAny();

    /** The chosen benchmarks, one for each mode and setting of the params. */
    List<BenchmarkId> cases();

    /** By the name of each benchmark, whether chosen or not, the names of its params. */
    Map<String, Set<String>> params();

    /** What one of {@link #cases} would be run with, by its annotations and the arguments. */
    DeclaredSettings declared(BenchmarkId id);

    /** Whether the arguments turn on the profiler of Tare's with this short name. */
    boolean uses(String profiler);

    /** The files that the arguments ask TareProfiler to write, each as {@code --out} takes it. */
    List<String> reportFiles();

    /** What the arguments fix about forks that Tare would otherwise plan by itself.
     *
     * @throws BadInputException if they ask for what such forks cannot do
     */
    FixedSettings fixed();

    /** What the user must know about the options that the benchmarks are run with. */
    List<String> notes();
}

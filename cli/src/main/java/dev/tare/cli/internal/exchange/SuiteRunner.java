package dev.tare.cli.internal.exchange;

import dev.tare.core.internal.model.Origin;
import dev.tare.gate.internal.exchange.ImplementedBy;
import dev.tare.gate.internal.exchange.StatusLog;
import java.util.List;

/** Runs the benchmarks of a module, as {@code tare run} does. */
@ImplementedBy("dev.tare.cli.internal.host.JmhSuiteRunner")
public interface SuiteRunner {
    /** Runs the benchmarks. Those that fail are recorded, not thrown. */
    void run(RunPlan plan, StatusLog log, Origin origin);

    /** Ends the run where it stands, from any thread, and gives what it has finished. */
    RunOutcome stop();

    /** What {@link #stop} kept, in JMH's own serialised form, which can pass to the runner of another module. */
    List<byte[]> jmhResults();

    /** Writes such results to the file that {@code -rf} or {@code -rff} asks for, if one does. */
    void writeJmhResult(List<byte[]> results);
}

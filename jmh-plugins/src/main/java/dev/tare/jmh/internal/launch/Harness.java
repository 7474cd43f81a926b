package dev.tare.jmh.internal.launch;

import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Origin;
import dev.tare.jmh.internal.terminal.StatusLog;
import java.util.List;

/** A JMH run, as the command line sees it from outside the class loader in which the user's JMH lives. */
public interface Harness {

    /**
     * Checks the arguments, and answers those that only ask for a list or for help.
     *
     * @return whether there are benchmarks to run
     * @throws BadInputException if the run cannot start
     */
    boolean prepare(List<String> jmhArguments);

    /** Whether the arguments turn the sharing profiler on. */
    boolean looksForSharing();

    /** Runs the benchmarks. Those that fail are recorded, not thrown. */
    void run(StatusLog log, Origin origin);

    /** Ends the run where it stands, from any thread, and gives what it has finished. */
    Outcome stop();

    /** Writes what {@link #stop} kept to the file that {@code -rf} or {@code -rff} asks for, if one does. */
    void writeJmhResult();

    /** What a run has finished, and what it has not. */
    record Outcome(List<Measurement> measurements, List<Failure> failures) {}
}

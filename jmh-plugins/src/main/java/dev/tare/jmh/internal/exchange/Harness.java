package dev.tare.jmh.internal.exchange;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.MethodCheck;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.pacing.Precision;
import dev.tare.core.internal.pacing.Schedule;
import dev.tare.core.internal.system.BadInputException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JMH, as the command line sees it from outside the class loader in which the user's benchmarks live. */
public interface Harness {
    /**
     * Checks the arguments, and answers those that only ask for a list or for help.
     *
     * @return whether there are benchmarks to run
     * @throws BadInputException if the run cannot start
     */
    boolean prepare(List<String> jmhArguments);

    /** Whether the patterns among the arguments choose any benchmark. */
    boolean matchesAny(List<String> jmhArguments);

    /** The benchmarks that the arguments choose, one for each mode and setting of the params. */
    List<BenchmarkId> cases();

    /** Whether the arguments turn on the profiler of Tare's with this short name. */
    boolean uses(String profiler);

    /**
     * What the arguments fix about forks that Tare would otherwise plan by itself.
     *
     * @throws BadInputException if they ask for what such forks cannot do
     */
    Given given();

    /** What the user must know about the options that the benchmarks are run with. */
    List<String> notes();

    /** What one of {@link #cases} would be run with, by its annotations and the arguments. */
    Declared declared(BenchmarkId id);

    /**
     * Looks for mistakes in the benchmarks that the arguments choose. It runs their code.
     *
     * @param limit for the calls at one setting of a benchmark's params
     * @param budget for the calls of all
     * @param growth whether to find how the work grows with numeric params too */
    List<MethodCheck> check(Duration limit, Duration budget, boolean growth);

    /**
     * Has the probe of {@code check} call some benchmarks, and gives an answer for each.
     *
     * @param limit for each benchmark, with its fixtures
     * @param budget for all
     */
    Map<BenchmarkId, ProbeAnswer> ask(
            ProbeAnswer.Question question, List<BenchmarkId> ids, JvmChoice jvm, Duration limit, Duration budget);

    /**
     * Samples a benchmark's stacks in a JVM of its own.
     *
     * @param allocation whether to sample its allocations too
     * @throws IOException with the reason, if it cannot
     */
    ProfileTask.Answer profile(BenchmarkId id, Duration warmUp, boolean allocation, JvmChoice jvm) throws IOException;

    /** Runs the benchmarks. Those that fail are recorded, not thrown. */
    void run(Plan plan, StatusLog log, Origin origin);

    /**
     * Runs one fork of a pair to its end, and keeps nothing.
     *
     * @param launching called when the fork's command line is fixed. Until then no other harness may start a fork,
     *     since JMH takes the class path from a system property.
     * @throws ForkFailed if it does not run to its end
     */
    Measurement fork(Launch launch, Runnable launching, StatusLog log, Origin origin);

    /** Ends the run where it stands, from any thread, and gives what it has finished. */
    Outcome stop();

    /** What {@link #stop} kept, in JMH's own serialised form, which can pass to the harness of another module. */
    List<byte[]> jmhResults();

    /** Writes such results to the file that {@code -rf} or {@code -rff} asks for, if one does. */
    void writeJmhResult(List<byte[]> results);

    /**
     * What the user has fixed.
     *
     * @param mostForks from {@code -f}
     * @param timeout from {@code -to}
     * @param jmhFiles whether {@code -rf}, {@code -rff} or {@code -o} asks for a file of JMH's
     */
    record Given(Schedule schedule, int mostForks, @Nullable Duration timeout, boolean jmhFiles) {}

    /**
     * How to run.
     *
     * @param cases the benchmarks to run; null for all, in one go of JMH's
     * @param precision when to stop adding forks; null to go by JMH's settings
     * @param maxTime for each benchmark, if there is a precision
     * @param hugePages whether forks that are planned for a precision may be given huge pages
     */
    record Plan(
            @Nullable List<BenchmarkId> cases,
            boolean smoke,
            @Nullable Precision precision,
            Duration maxTime,
            boolean hugePages) {}

    /**
     * A fork that waits for its turn before each iteration.
     *
     * @param side the name of its side, which keeps its profiles apart from the other's
     */
    record Launch(BenchmarkId id, Schedule schedule, String side, JvmChoice jvm) {}

    /**
     * A benchmark's own settings.
     *
     * @param jvm the java program and its flags
     * @param warmUpNs what its {@code @Warmup} asks for; 0 if it has none
     * @param generated the internal name of the class that JMH has generated for it
     */
    record Declared(List<String> jvm, double warmUpNs, String generated) {}

    /** A fork did not run to its end. The message says why. */
    final class ForkFailed extends RuntimeException {
        private static final long serialVersionUID = 1;

        public ForkFailed(String reason) {
            super(reason);
        }
    }

    /** What a run has finished, and what it has not. */
    record Outcome(List<Measurement> measurements, List<Failure> failures) {}
}

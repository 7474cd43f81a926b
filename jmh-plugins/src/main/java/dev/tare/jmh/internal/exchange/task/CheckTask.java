package dev.tare.jmh.internal.exchange.task;

import dev.tare.jmh.internal.exchange.ProbeAnswer;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Call several benchmarks in one probe. It writes each answer as it has it, to a file in {@code folder}
 * that is named after the benchmark's place, so that one which ends the JVM costs only itself.
 *
 * @param first the place of the first benchmark that is still to do
 * @param limit for each benchmark, with its fixtures
 */
public record CheckTask(
        ProbeAnswer.Question question, List<Case> cases, int first, String folder, Duration limit, Duration budget)
        implements Serializable {
    /**
     * One benchmark at one setting of its params.
     *
     * @param shot the calls in an iteration of a single-shot benchmark, and 0 for any other
     * @param callsPerOperation the batch size over the operations per invocation
     * @param brief whether only the work of its first calls is wanted
     * @param entry its line of JMH's list of benchmarks
     */
    public record Case(
            String benchmark,
            Map<String, String> params,
            int shot,
            int threads,
            double callsPerOperation,
            boolean brief,
            String entry)
            implements Serializable {

        public Case briefly() {
            return new Case(benchmark, params, shot, threads, callsPerOperation, true, entry);
        }
    }

    /** The file that marks a benchmark as begun, and so as the cause if the probe then dies. */
    public Path started(int place) {
        return Path.of(folder, place + ".started");
    }

    public Path file(int place) {
        return Path.of(folder, Integer.toString(place));
    }
}

package dev.tare.jmh.internal.fork.score;

import java.util.Arrays;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.SingleShotResult;

/**
 * Counts the clock windows in JMH's generated loops. An operation is a batch of calls, over the operations per call.
 */
final class ClockWindows {
    private ClockWindows() {}

    /** The windows inside the score, per operation. */
    static double perOperation(Mode mode, boolean invocationFixture, int batchSize, int operationsPerCall) {
        double perBatch = switch (mode) {
            // A sample has its own window around the batch. The fixture's window lies outside it.
            case SampleTime -> 1;
            case SingleShotTime -> invocationFixture ? batchSize : 1;
            case Throughput, AverageTime, All -> invocationFixture ? batchSize : 0;
        };
        return perBatch / operationsPerCall;
    }

    /** What JMH divides the time of a batch by. */
    static int operationsPerCall(BenchmarkParams benchmark) {
        boolean ignored = benchmark.getMode() == Mode.SingleShotTime && !singleShotDivides();
        return ignored ? 1 : benchmark.getOpsPerInvocation();
    }

    /** Older versions of JMH leave a shot undivided. Their result has no constructor that takes the operations. */
    private static boolean singleShotDivides() {
        return Arrays.stream(SingleShotResult.class.getConstructors())
                .anyMatch(constructor -> constructor.getParameterCount() == 5);
    }
}

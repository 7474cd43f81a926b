package dev.tare.gate.internal.fork;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.wire.FigureEncoder;
import dev.tare.gate.internal.exchange.TurnProtocol;
import dev.tare.gate.internal.pacing.Step;
import dev.tare.gate.internal.pacing.Turn;
import dev.tare.jmh.internal.exchange.ForkProperties;
import dev.tare.jmh.internal.fork.ActivityMonitor;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.IterationType;

/**
 * Makes a fork report each iteration and wait to be told the next. It must lie outside all other profilers.
 *
 * <p>It waits after an iteration and not before one, since JMH's timeout is already running by then. A turn therefore
 * begins with JMH's report of the iteration before, and with the collection of {@code -gc true}.
 */
public final class TurnTaker implements InternalProfiler {
    private static final int KEEP_ONE_IN = 8;

    private final boolean thinning = Boolean.getBoolean(ForkProperties.TIME_ONLY);
    private @Nullable DataInputStream in;
    private @Nullable DataOutputStream out;
    private Step step = new Step(Step.Kind.AS_DECLARED, 0);
    private long turnBegan;
    private int warmups;
    private int measured;

    /** Waits for the first turn. JMH also makes profilers outside forks, where there is no socket to ask at. */
    public TurnTaker() {
        String socket = System.getProperty(TurnProtocol.SOCKET);
        if (socket != null) {
            connect(socket);
        }
    }

    @Override
    public String getDescription() {
        return "Waits for its turn";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {}

    @Override
    public Collection<? extends Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        boolean measuring = iteration.getType() == IterationType.MEASUREMENT;
        warmups += measuring ? 0 : 1;
        measured += measuring ? 1 : 0;
        boolean last = measured == benchmark.getMeasurement().getCount();
        // An iteration in which a thread failed has no score, and JMH is about to report the exception.
        if (result.getRawPrimaryResults().size() == benchmark.getThreads()) {
            try {
                TurnProtocol.write(turn(result, measuring, last), requireNonNull(out));
                await();
            } catch (IOException e) {
                abandon();
            }
            prepare(benchmark, last);
            if (!measuring || (thinning && measured % KEEP_ONE_IN != 1)) {
                // Serialising these for the host would keep the JIT busy with the harness's code.
                result.getRawSecondaryResults().clear();
            }
        }
        if (last || result.getRawPrimaryResults().size() < benchmark.getThreads()) {
            exitAfter(Thread.currentThread());
        }
        return List.of();
    }

    private void connect(String path) {
        try {
            SocketChannel socket = TurnProtocol.connect(Path.of(path));
            in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(socket)));
            out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(socket)));
            out.writeLong(ProcessHandle.current().pid());
            out.flush();
            await();
        } catch (IOException e) {
            abandon();
        }
    }

    private void await() throws IOException {
        step = TurnProtocol.readStep(requireNonNull(in));
        turnBegan = System.nanoTime();
    }

    private void prepare(BenchmarkParams benchmark, boolean over) {
        if (over || step.kind() == Step.Kind.AS_DECLARED) {
            return;
        }
        if (step.kind() == Step.Kind.WARM_UP) {
            IterationControl.setLength(benchmark.getWarmup(), step.lengthNs());
            return;
        }
        IterationControl.setLength(benchmark.getMeasurement(), step.lengthNs());
        if (measured == 0) {
            IterationControl.setCount(benchmark.getWarmup(), warmups);
        }
        if (step.kind() == Step.Kind.MEASURE_LAST) {
            IterationControl.setCount(benchmark.getMeasurement(), measured + 1);
        }
    }

    private Turn turn(IterationResult result, boolean measuring, boolean last) {
        BenchmarkParams benchmark = result.getBenchmarkParams();
        Scale scale = Scale.of(result.getScoreUnit(), benchmark.getThreads()).orElseThrow();
        double statedNs = scale.costNs(result.getPrimaryResult().getScore());
        double pooling = pooledNs(result, statedNs) / statedNs;
        double correctedNs = Double.NaN;
        for (Result<?> corrected : result.getRawSecondaryResults().get(FigureEncoder.correctedLabel(""))) {
            correctedNs = scale.costNs(corrected.getScore());
        }
        ThreadUsage.Reading usage = ThreadUsage.latest();
        return new Turn(
                measuring,
                statedNs * pooling,
                correctedNs * pooling,
                (double) Math.max(1, result.getMetadata().getMeasuredOps()),
                usage.allocatedBytes()
                        / (double) Math.max(1, result.getMetadata().getAllOps()),
                result.getParams().getTime().convertTo(TimeUnit.NANOSECONDS),
                (double) (System.nanoTime() - turnBegan),
                ActivityMonitor.SHARED.close(),
                usage.delegates(),
                last);
    }

    /**
     * Total time over total operations. In average-time mode JMH takes the mean of the threads' costs, which a thread
     * that an unfair lock starves for one short turn would dominate. The members of a group keep JMH's weights.
     */
    private static double pooledNs(IterationResult result, double statedNs) {
        BenchmarkParams benchmark = result.getBenchmarkParams();
        if (benchmark.getMode() != Mode.AverageTime || benchmark.getThreadGroups().length > 1) {
            return statedNs;
        }
        double rate = 0;
        for (Result<?> thread : result.getRawPrimaryResults()) {
            rate += 1 / thread.getScore();
        }
        return statedNs
                * benchmark.getThreads()
                / rate
                / result.getPrimaryResult().getScore();
    }

    /** JMH waits 30 s for threads that a benchmark has left running, which every fork of a pair would pay. */
    private static void exitAfter(Thread harness) {
        Thread exit = new Thread(
                () -> {
                    try {
                        harness.join();
                        System.exit(0);
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                },
                "tare-exit");
        exit.setDaemon(true);
        exit.start();
    }

    /** Nobody is left to end this fork's iterations. */
    private static void abandon() {
        Runtime.getRuntime().halt(1);
    }
}

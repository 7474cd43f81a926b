package dev.tare.cli.internal.launcher.doctor;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.stats.Summary;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What false sharing costs on this machine: two threads increment counters that lie further and further apart.
 *
 * @param costsNs the time of an increment, by the distance in bytes
 */
public record SharingSweep(SortedMap<Integer, Double> costsNs) {
    private static final List<Integer> DISTANCES = List.of(8, 16, 32, 64, 128, 256);
    private static final int ROUNDS = 5;
    private static final long TURN_NS = 20_000_000;
    private static final double NO_DEARER = 1.25;
    private static final VarHandle LONGS = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

    public SharingSweep {
        costsNs = Collections.unmodifiableSortedMap(new TreeMap<>(costsNs));
    }

    /** Measures for under a second; null if there are too few processors for two threads to run at once. */
    static @Nullable SharingSweep measure(Machine machine) {
        if (Math.min(machine.processors(), machine.quota()) < 2) {
            return null;
        }
        // Off the heap, the first counter can be put at the very start of a line.
        ByteBuffer memory = ByteBuffer.allocateDirect(2048).alignedSlice(512);
        turn(memory, DISTANCES.get(0));
        double[][] costs = new double[DISTANCES.size()][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < costs.length; i++) {
                costs[i][round] = turn(memory, DISTANCES.get(i));
            }
        }
        SortedMap<Integer, Double> medians = new TreeMap<>();
        IntStream.range(0, costs.length).forEach(i -> medians.put(DISTANCES.get(i), Summary.median(costs[i])));
        return new SharingSweep(medians);
    }

    /** The cost of neighbouring counters over that of distant ones. */
    public double penalty() {
        return requireNonNull(costsNs.get(costsNs.firstKey())) / farthestNs();
    }

    /** The distance from which on no counter is noticeably dearer than the farthest. */
    public int safeDistance() {
        int safe = costsNs.lastKey();
        for (Map.Entry<Integer, Double> entry :
                new TreeMap<>(costsNs).descendingMap().entrySet()) {
            if (entry.getValue() > NO_DEARER * farthestNs()) {
                break;
            }
            safe = entry.getKey();
        }
        return safe;
    }

    private double farthestNs() {
        return requireNonNull(costsNs.get(costsNs.lastKey()));
    }

    private static double turn(ByteBuffer memory, int distance) {
        CompletableFuture<Double> other = CompletableFuture.supplyAsync(
                () -> increment(memory, distance), task -> new Thread(task, "tare-doctor").start());
        return (increment(memory, 0) + other.join()) / 2;
    }

    private static double increment(ByteBuffer memory, int offset) {
        long start = System.nanoTime();
        long count = 0;
        long elapsed;
        do {
            for (int i = 0; i < 1_000; i++) {
                LONGS.getAndAdd(memory, offset, 1L);
            }
            count += 1_000;
            elapsed = System.nanoTime() - start;
        } while (elapsed < TURN_NS);
        return (double) elapsed / count;
    }
}

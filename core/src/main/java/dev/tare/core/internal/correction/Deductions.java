package dev.tare.core.internal.correction;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.stats.Iterations;
import java.util.List;
import java.util.Optional;

/** The deduction of each iteration, from the profilers' figures. */
final class Deductions {
    private final Iterations windows;
    private final List<Iterations> clock;
    private final Iterations paused;
    private final Iterations tail;
    private final Iterations sampler;
    private final double roundingNs;
    private final double threadsPerCpu;

    private Deductions(Measurement measurement, String member, Iterations windows, List<Iterations> clock) {
        this.windows = windows;
        this.clock = clock;
        Iterations zeros = windows.map(value -> 0);
        ProfilerFigures figures = measurement.figures();
        this.paused = measurement.perIteration(figures.timer(member).paused()).orElse(zeros);
        this.tail = measurement.perIteration(figures.timer(member).tail()).orElse(zeros);
        this.sampler = measurement.perIteration(figures.sampler()).orElse(zeros);
        this.roundingNs = orElse(figures.roundingNs(), 0);
        this.threadsPerCpu = orElse(measurement.id().threads() / figures.cpus(), 1);
    }

    /** The deductions of one member, or of the whole benchmark for {@code ""}; empty without a full calibration. */
    static Optional<Deductions> of(Measurement measurement, String member) {
        ProfilerFigures.ProcessStart start = measurement.figures().start();
        if (start != null) {
            return measurement.perIteration(start.cost()).map(cost -> ofProgram(measurement, cost, start.error()));
        }
        List<Series> parts = measurement.figures().clock().all();
        List<Iterations> clock = parts.stream()
                .flatMap(part -> measurement.perIteration(part).stream())
                .toList();
        boolean complete = clock.size() == parts.size()
                && measurement.perIteration(measurement.series(member)).isPresent();
        return measurement
                .perIteration(measurement.figures().timer(member).windows())
                .filter(windows -> complete)
                .map(windows -> new Deductions(measurement, member, windows, clock));
    }

    Deduction at(int fork, int iteration) {
        Calibration calibration = new Calibration(
                clock.get(0).at(fork, iteration),
                clock.get(1).at(fork, iteration),
                clock.get(2).at(fork, iteration),
                clock.get(3).at(fork, iteration),
                clock.get(4).at(fork, iteration));
        // Threads that wait for a processor do so inside windows too, which stretches those beyond the calibration.
        double waitingNs = Math.max(0, threadsPerCpu - 1) * windows.at(fork, iteration) * calibration.windowNs();
        double excessNs = waitingNs + tail.at(fork, iteration) + sampler.at(fork, iteration);
        return new Deduction(
                windows.at(fork, iteration), paused.at(fork, iteration), calibration, excessNs, roundingNs);
    }

    /** A run of a program holds one window, which is the start of its process. */
    private static Deductions ofProgram(Measurement measurement, Iterations start, Series startError) {
        Iterations zeros = start.map(value -> 0);
        Iterations error = measurement.perIteration(startError).orElse(zeros);
        return new Deductions(measurement, "", start.map(value -> 1), List.of(start, zeros, start, error, zeros));
    }

    private static double orElse(double value, double fallback) {
        return Double.isFinite(value) ? value : fallback;
    }
}

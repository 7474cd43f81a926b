package dev.tare.core.internal.correction;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.core.internal.model.Labels;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.stats.Iterations;
import java.util.List;
import java.util.Optional;

/** Reads the deduction of each iteration back from the profilers' secondary results. */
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
        this.paused = measurement.perIteration(Labels.of(Labels.PAUSED, member)).orElse(zeros);
        this.tail = measurement.perIteration(Labels.of(Labels.TAIL, member)).orElse(zeros);
        this.sampler = measurement.perIteration(Labels.SAMPLER).orElse(zeros);
        this.roundingNs = orElse(measurement.figure(Labels.ROUNDING), 0);
        this.threadsPerCpu = orElse(measurement.id().threads() / measurement.figure(Labels.CPUS), 1);
    }

    /** The deductions of one member, or of the whole benchmark for {@code ""}; empty without a full calibration. */
    static Optional<Deductions> of(Measurement measurement, String member) {
        Optional<Iterations> start = measurement.perIteration(Labels.START);
        if (start.isPresent()) {
            return Optional.of(ofProgram(measurement, start.get()));
        }
        List<String> labels = List.of(Labels.READ, Labels.STEP, Labels.WINDOW, Labels.ERROR, Labels.HIDDEN);
        List<Iterations> clock = labels.stream()
                .flatMap(label -> measurement.perIteration(label).stream())
                .toList();
        boolean complete = clock.size() == labels.size()
                && (member.isEmpty() || measurement.perIteration(member).isPresent());
        return measurement
                .perIteration(Labels.of(Labels.WINDOWS, member))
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
    private static Deductions ofProgram(Measurement measurement, Iterations start) {
        Iterations zeros = start.map(value -> 0);
        Iterations error = measurement.perIteration(Labels.START_ERROR).orElse(zeros);
        return new Deductions(measurement, "", start.map(value -> 1), List.of(start, zeros, start, error, zeros));
    }

    private static double orElse(double value, double fallback) {
        return Double.isFinite(value) ? value : fallback;
    }
}

package dev.tare.core.internal.model;

import java.util.Arrays;
import java.util.Optional;

/** Why a benchmark's use of the timer cannot be accounted for. The profiler stores the number in result files. */
public enum Unsupported {
    SAMPLE_MODE(
            1,
            "Sample mode cannot leave out paused time or take reported durations: its samples are JMH's own.",
            "Use -bm avgt, thrpt or ss."),
    RESET_WITHOUT_STOP(
            2,
            "reset() cannot tell where an operation begins, because the one before does not end with stop().",
            "End each operation with timer.stop(), or put the preparation between stop() and start()."),
    PAUSE_IN_FIXTURE(
            3,
            "A pause reaches into a fixture, where it cannot be told from the time that JMH leaves out.",
            "Stop and start the timer within the benchmark method, or move the fixture's work into the pause."),
    FIXTURE_IN_GROUP(
            4,
            "JMH does not tell the operations of a group member that has a Level.Invocation fixture.",
            "Move the fixture's work into a pause, or into timer.inputs(supplier).");

    private final int number;
    private final String observation;
    private final String advice;

    Unsupported(int number, String observation, String advice) {
        this.number = number;
        this.observation = observation;
        this.advice = advice;
    }

    public static Optional<Unsupported> numbered(double number) {
        return Arrays.stream(values()).filter(reason -> reason.number == number).findFirst();
    }

    public int number() {
        return number;
    }

    public String observation() {
        return observation;
    }

    public String advice() {
        return advice;
    }
}

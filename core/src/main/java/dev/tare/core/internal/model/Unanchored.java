package dev.tare.core.internal.model;

import java.util.Arrays;
import java.util.Optional;

/** Why a score has no figure from anchored windows, though it could use one. Result files store the number. */
public enum Unanchored {
    STATIC_WORK(
            1,
            "Some of its work starts from a constant, or from a static field that is volatile or shared by threads,"
                    + " which a window cannot hold back.",
            "Keep the inputs in non-static fields of a @State."),
    SLOW_FIXTURE(
            2,
            "Its fixtures are too slow for the JIT to finish the timed loop in a short launch.",
            "Make the inputs with timer.inputs(supplier), which needs no window around each call."),
    FAILED(3, "The launch with anchored windows failed.", "The reason is on standard error."),
    DIFFERENT(
            4,
            "In the short launches with anchored windows it cost more than it did in the forks.",
            "It may need a longer warm-up, or the machine may have been busy.");

    private final int number;
    private final String observation;
    private final String advice;

    Unanchored(int number, String observation, String advice) {
        this.number = number;
        this.observation = observation;
        this.advice = advice;
    }

    public static Optional<Unanchored> numbered(double number) {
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

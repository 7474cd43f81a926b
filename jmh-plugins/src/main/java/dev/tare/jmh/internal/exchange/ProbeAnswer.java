package dev.tare.jmh.internal.exchange;

import dev.tare.jmh.internal.exchange.task.CallReport;
import java.io.Serializable;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a probe saw of one benchmark at one setting of its params.
 *
 * @param value of the type that its {@link Question} names; null if there is a problem
 */
public record ProbeAnswer(@Nullable Serializable value, String problem) implements Serializable {
    /** The problem of a benchmark that was not begun. */
    public static final String NO_TIME = "the time ran out";

    private static final String THREW = "it threw ";
    private static final String TOO_SLOW = "its set-up and first calls took more than ";

    /** What the probe looks at. */
    public enum Question {
        /** A {@link CallReport}, for the rules of {@code check}. */
        MISTAKES,
        /** A {@link WorkCount}. */
        WORK,
        /** The {@link ResultValues} of the first calls. */
        RESULTS
    }

    public static ProbeAnswer failed(String problem) {
        return new ProbeAnswer(null, problem);
    }

    public static ProbeAnswer tooSlow(Duration limit) {
        return failed(TOO_SLOW + limit.toSeconds() + " s");
    }

    public static ProbeAnswer threw(Throwable cause) {
        return failed(THREW + cause);
    }

    public boolean hasThrown() {
        return problem.startsWith(THREW);
    }

    public boolean isTooSlow() {
        return problem.startsWith(TOO_SLOW);
    }

    /** Whether the benchmark itself went wrong, and did not only lack the time. */
    public boolean isFailure() {
        return value == null && !isTooSlow() && !problem.equals(NO_TIME);
    }

    public <T> Optional<T> as(Class<T> type) {
        return Optional.ofNullable(value).map(type::cast);
    }
}

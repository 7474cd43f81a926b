package dev.tare.jmh.internal.exchange;

import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the probe of {@code check} saw of one benchmark at one setting of its params.
 *
 * @param value of the type that its {@link Question} names; null if there is a problem
 */
public record ProbeAnswer(@Nullable Serializable value, String problem) implements Serializable {
    /** What the probe looks at. */
    public enum Question {
        /** A {@link CallReport}, for the rules of {@code check}. */
        WORK,
        /** A {@link Coverage}. */
        COVERAGE,
        /** The {@link ResultValues} of the first calls. */
        RESULTS
    }

    public static ProbeAnswer failed(String problem) {
        return new ProbeAnswer(null, problem);
    }

    public <T> Optional<T> as(Class<T> type) {
        return Optional.ofNullable(value).map(type::cast);
    }
}

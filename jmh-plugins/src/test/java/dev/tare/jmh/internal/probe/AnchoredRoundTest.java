package dev.tare.jmh.internal.probe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.model.ProfilerFigures;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnchoredRoundTest {
    /** A hundred rounds of calls of 10 ns, of which some take 100 ns more in each kind of window. */
    private static ProfilerFigures.AnchoredLaunch summary(IntPredicate slow) {
        return AnchoredRound.summary(IntStream.range(0, 100)
                .mapToObj(
                        i -> slow.test(i) ? new AnchoredRound(10, 0, 110, 110, 5) : new AnchoredRound(10, 0, 10, 10, 5))
                .toList());
    }

    @Test
    void anEventInEveryStretchRecurs() {
        assertThat(summary(i -> i % 10 == 0)).isEqualTo(new ProfilerFigures.AnchoredLaunch(10, 10, 5, 10, 10));
    }

    @Test
    void aSingleOneOnlyRaisesTheMean() {
        assertThat(summary(i -> i == 42)).isEqualTo(new ProfilerFigures.AnchoredLaunch(10, 10, 5, 1, 0));
    }
}

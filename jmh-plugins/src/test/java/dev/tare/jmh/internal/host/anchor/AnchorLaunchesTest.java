package dev.tare.jmh.internal.host.anchor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnchorLaunchesTest {
    @Test
    void aShortRunGetsOneLaunchOrTwoIfItHasSeveralForks() {
        assertThat(AnchorLaunches.plan(5, 1, 2_000, 0)).isEqualTo(new AnchorLaunches(1, 120, 120));
        assertThat(AnchorLaunches.plan(5, 3, 1_000, 300)).isEqualTo(new AnchorLaunches(2, 300, 120));
    }

    @Test
    void aLongRunGetsLongerLaunchesBetweenItsForks() {
        AnchorLaunches plan = AnchorLaunches.plan(2, 4, 20_000, 0);

        assertThat(plan).isEqualTo(new AnchorLaunches(2, 1_850, 1_850));
        assertThat(IntStream.rangeClosed(1, 4).map(done -> plan.dueAfter(done, 4)))
                .containsExactly(0, 1, 1, 2);
    }
}

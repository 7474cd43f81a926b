package dev.tare.jmh.internal.probe.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadSamplesTest {
    private long nowNs;

    @ParameterizedTest
    @ValueSource(longs = {0, 30_000, 500_000})
    void samplesComeEveryFortyMicrosecondsOfWorkHoweverLongAStackWalkTakes(long walkNs) {
        ThreadSamples samples = new ThreadSamples(1, () -> nowNs);
        int taken = 0;

        // These are 200 ms of work in a fixture, where each sample walks the stack and is thrown away.
        for (int access = 0; access < 2_000_000; access++) {
            nowNs += 100;
            if (--samples.countdown <= 0) {
                taken++;
                samples.record(this, access, Access.ELEMENT, () -> {
                    nowNs += walkNs;
                    return Optional.empty();
                });
            }
        }

        assertThat(taken).isBetween(4_000, 6_500);
    }
}

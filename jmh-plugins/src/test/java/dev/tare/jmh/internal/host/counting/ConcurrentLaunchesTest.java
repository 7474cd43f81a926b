package dev.tare.jmh.internal.host.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ConcurrentLaunchesTest {
    @Test
    @Timeout(60)
    void launchesThatCannotRunSideBySideAreRepeatedAlone() throws Exception {
        CountDownLatch together = new CountDownLatch(2);
        AtomicInteger started = new AtomicInteger();

        List<Integer> answers = ConcurrentLaunches.run(2, 2, () -> {
            int number = started.incrementAndGet();
            together.countDown();
            together.await();
            if (number == 2) {
                throw new IOException("the port is taken");
            }
            return number;
        });

        assertThat(answers).containsExactly(1, 3);
    }

    @Test
    void aLaunchThatFailsAloneGivesItsReason() {
        assertThatThrownBy(() -> ConcurrentLaunches.run(3, 2, () -> {
                    throw new IOException("it threw");
                }))
                .isInstanceOf(IOException.class)
                .hasMessage("it threw");
    }
}

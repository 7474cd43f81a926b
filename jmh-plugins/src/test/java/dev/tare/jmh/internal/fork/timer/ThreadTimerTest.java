package dev.tare.jmh.internal.fork.timer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreadTimerTest {
    private static final MeasuredLoop.Uncertainty THREADS = new MeasuredLoop.Uncertainty(true, true, false);
    private static final MeasuredLoop.Uncertainty FIXTURES = new MeasuredLoop.Uncertainty(false, true, true);

    private final FakeThread bench = new FakeThread();
    private final ThreadTimer timer = bench.timer;

    private double running(TimerReading reading) {
        return reading.pauses().of(bench.loopNs()).runningNs();
    }

    /** 3 ns, a pause of 1,000, and 7 ns more. */
    private void pausingCall() {
        bench.pass(3);
        timer.stop();
        bench.pass(1_000);
        timer.start();
        bench.pass(7);
    }

    @Test
    void leavesOutPausesAndCountsAWindowForEachStretch() {
        TimerReading reading = bench.run(5, this::pausingCall);

        assertThat(running(reading)).isEqualTo(50);
        assertThat(reading.pauses().stretches()).isEqualTo(6);
    }

    @Test
    void repeatedStopsAndStartsChangeNothing() {
        TimerReading reading = bench.run(4, () -> {
            timer.start();
            bench.pass(10);
            timer.stop();
            bench.pass(100);
            timer.stop();
            bench.pass(100);
            timer.start();
            bench.pass(5);
            timer.start();
        });

        assertThat(running(reading)).isEqualTo(60);
        assertThat(reading.pauses().stops()).isEqualTo(4);
    }

    @Test
    void staysStoppedFromOneOperationAndIterationToTheNext() {
        Runnable call = () -> {
            bench.pass(1_000);
            timer.start();
            bench.pass(10);
            timer.stop();
            bench.pass(500);
        };
        bench.run(1, call);

        assertThat(running(bench.run(3, call))).isEqualTo(30);
    }

    @Test
    void resetDiscardsTheOperationSoFarEvenAcrossABatchsPause() {
        TimerReading reading = bench.run(3, () -> {
            timer.start();
            bench.pass(200);
            timer.untimed(() -> bench.pass(5_000));
            bench.pass(300);
            timer.reset();
            bench.pass(10);
            timer.stop();
        });

        assertThat(running(reading)).isEqualTo(30);
    }

    @Test
    void anUnusedTimerChangesNothing() {
        assertThat(bench.run(3, () -> bench.pass(10)).isEmpty()).isTrue();
    }

    @Test
    void ignoresCallsBeforeAndAfterTheMeasuredLoopWhateverTheFlagsSay() {
        TimerReading reading = bench.run(THREADS, 2, 5, () -> {}, () -> {
            pausingCall();
            timer.meters().bytes().accept(8);
        });

        assertThat(running(reading)).isEqualTo(50);
        assertThat(reading.bytes().sum()).isEqualTo(40);
    }

    @Test
    void ignoresPausesInAPerInvocationFixtureAndNoticesOnesThatCrossIt() {
        TimerReading reading = bench.run(FIXTURES, 0, 5, this::pausingCall, this::pausingCall);
        assertThat(reading.pauses().pausedNs()).isEqualTo(5_000);
        assertThat(reading.pauses().acrossFixture()).isFalse();

        assertThat(bench.run(FIXTURES, 0, 5, timer::stop, timer::start).pauses().acrossFixture())
                .isTrue();
    }

    /** With several threads, JMH tells only the time of a call and the iteration time. */
    @ParameterizedTest
    @CsvSource({"1,1010", "2,2500", "200,202500"})
    void findsTheRunningFractionWithoutTheLoopsLength(int calls, long iterationNs) {
        TimerReading reading = bench.run(THREADS, 1, calls, () -> {}, this::pausingCall);

        Pauses.Split split = reading.pauses().ofAbout(iterationNs, 1_010);

        assertThat(split.runningNs() / split.loopNs()).isCloseTo(10 / 1010.0, within(1e-9));
    }

    @Test
    void doesNotMistakeBunchedPausesForRegularOnes() {
        int[] calls = {0};
        TimerReading reading = bench.run(THREADS, 0, 1000, () -> {}, () -> {
            bench.pass(1_000_000);
            if (calls[0]++ < 3) {
                timer.untimed(() -> bench.pass(1_000_000));
            }
        });

        assertThat(reading.pauses().ofAbout(1.003e9, 1.003e6).runningNs()).isCloseTo(1e9, withinPercentage(0.2));
    }

    @Test
    void belongsToOneThread() {
        assertThat(CompletableFuture.runAsync(timer::stop))
                .failsWithin(Duration.ofMinutes(1))
                .withThrowableThat()
                .withMessageContaining("Scope.Thread");
    }

    @Test
    void refusesMetricNamesThatJmhsJsonCouldNotHold() {
        Meters meters = timer.meters();

        assertThat(meters.named("hits", "1", Meter.Kind.MEAN)).isSameAs(meters.named("hits", "1", Meter.Kind.MEAN));
        assertThatIllegalArgumentException().isThrownBy(() -> meters.named("hits", "1", Meter.Kind.MAXIMUM));
        assertThatIllegalArgumentException().isThrownBy(() -> meters.named("a\"b", "1", Meter.Kind.MEAN));
        assertThatIllegalArgumentException().isThrownBy(() -> meters.named("byte-rate", "1", Meter.Kind.MEAN));
    }
}

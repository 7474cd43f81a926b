package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.tare.jmh.internal.fork.timer.FakeThread;
import dev.tare.jmh.internal.fork.timer.Outputs;
import dev.tare.jmh.internal.fork.timer.TimerReading;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputsTest {
    private final FakeThread bench = new FakeThread();
    private final List<Integer> tornDown = new ArrayList<>();
    private int made;
    private int mostAlive;

    private Inputs<Integer> inputs(long makingNs, long teardownNs) {
        return new Inputs<>(
                bench.timer,
                () -> {
                    bench.pass(makingNs);
                    mostAlive = Math.max(mostAlive, made + 1 - tornDown.size());
                    return made++;
                },
                input -> {
                    bench.pass(teardownNs);
                    tornDown.add(input);
                });
    }

    private TimerReading run(int calls, Inputs<?> inputs, long workNs) {
        return bench.run(calls, () -> {
            inputs.next();
            bench.pass(workNs);
        });
    }

    @Test
    void everyInputIsFreshUntimedAndTornDownOnceAfterItsUse() {
        Inputs<Integer> inputs = inputs(50, 20);
        List<Integer> used = new ArrayList<>();
        TimerReading reading = bench.run(500, () -> {
            used.add(inputs.next());
            assertThat(tornDown).doesNotContain(used.get(used.size() - 1));
            bench.pass(7);
        });

        assertThat(used).doesNotHaveDuplicates();
        assertThat(tornDown).isEqualTo(IntStream.range(0, made).boxed().toList());
        assertThat(reading.pauses().of(bench.loopNs()).runningNs()).isEqualTo(3_500);
    }

    @ParameterizedTest
    @CsvSource({
        "10, 0, 4, 1024", // short work fills the largest batch
        "10, 0, 1000, 20", // longer work needs fewer inputs to hide the pause
        "10, 0, 1000000, 1",
        "1000000, 0, 4, 5", // slow making and slow teardown are bounded in time
        "10, 1000000, 4, 5",
        "1000000000, 0, 4, 1"
    })
    void theBatchAdapts(long makingNs, long teardownNs, long workNs, int batch) {
        run(5_000, inputs(makingNs, teardownNs), workNs);

        assertThat(mostAlive).isEqualTo(batch);
    }

    @Test
    void largeInputsAreBoundedInMemory() {
        int[] alive = {0};
        Inputs<byte[]> inputs = new Inputs<>(
                bench.timer,
                () -> {
                    bench.pass(100_000);
                    mostAlive = Math.max(mostAlive, ++alive[0]);
                    return new byte[3 << 20];
                },
                input -> alive[0]--);

        run(30, inputs, 4);

        assertThat(mostAlive).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8})
    void aFixedBatchHasExactlyThatSize(int size) {
        TimerReading reading = run(80, inputs(10_000_000, 0).batchSize(size), 4);

        assertThat(mostAlive).isEqualTo(size);
        assertThat(reading.pauses().stops()).isEqualTo(80 / size);
    }

    @Test
    void outputsAreDisposedOfOnceUntimedAndInBatches() {
        Consumer<Integer> outputs = new Outputs<>(bench.timer, output -> {
            bench.pass(900);
            tornDown.add(output);
        });
        TimerReading reading = bench.run(1_000, () -> {
            bench.pass(7);
            outputs.accept(made++);
        });

        assertThat(tornDown).isEqualTo(IntStream.range(0, 1_000).boxed().toList());
        assertThat(reading.pauses().of(bench.loopNs()).runningNs()).isEqualTo(7_000);
        assertThat(reading.pauses().stops()).isLessThan(20);
    }

    @Test
    void makingInputsInEveryOperationIsRefused() {
        assertThatIllegalStateException()
                .isThrownBy(() -> bench.run(2_000, () -> inputs(1, 1).next()))
                .withMessageContaining("@Setup");
    }
}

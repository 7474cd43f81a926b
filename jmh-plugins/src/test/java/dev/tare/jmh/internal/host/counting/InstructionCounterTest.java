package dev.tare.jmh.internal.host.counting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.counting.CountFlaw;
import dev.tare.core.internal.counting.Counts;
import dev.tare.core.internal.wire.FigureEncoder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InstructionCounterTest {
    private static InstructionCounter.Outcome launch(double instructions, Map<CountFlaw, Double> flaws) {
        Counts round = new Counts(instructions, Double.NaN, Double.NaN, Double.NaN);
        return new InstructionCounter.Outcome(List.of(round, round), flaws);
    }

    @Test
    void theRangeCoversLaunchesThatEachAgreeWithThemselves() {
        InstructionCounter.Outcome all = launch(1_000, Map.of())
                .and(launch(1_011, Map.of(CountFlaw.FAILED, 1.0)))
                .and(launch(1_000, Map.of()));

        assertThat(FigureEncoder.counts(all.rounds()))
                .extracting(figure -> figure.value())
                .containsExactly(1_000.0, 11.0);
        assertThat(all.flaws()).containsOnlyKeys(CountFlaw.FAILED);
    }
}

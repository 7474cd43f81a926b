package dev.tare.gate.internal.pacing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceTest {
    /** A capital letter is a steady round. */
    @ParameterizedTest
    @CsvSource({"ABc, AB", "aBCdE, BCE", "ABcd, ABcd", "Abc, Abc", "ab, ab"})
    void unsteadyRoundsAreLeftOutOnlyIfTheyAreTheMinority(String rounds, String used) {
        assertThat(String.join("", Trace.usable(List.of(rounds.split("")), round -> round.matches("[A-Z]"))))
                .isEqualTo(used);
    }

    @Test
    void theTrialsSetUpIsInTheFirstMeasuredTurnOnlyWithoutWarmUp() {
        List<Turn> turns =
                Stream.of(1, 2, 3, 4).map(ns -> Turns.quiet(ns, 1, 0)).toList();

        assertThat(new Trace(List.of(), turns, true).withoutTrialFixtures())
                .extracting(Turn::costNs)
                .containsExactly(2.0, 3.0);
        assertThat(new Trace(turns, turns, true).withoutTrialFixtures())
                .extracting(Turn::costNs)
                .containsExactly(1.0, 2.0, 3.0);
    }
}

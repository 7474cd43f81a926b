package dev.tare.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.model.Scale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({"0.31249,0.312", "35.55001,35.6", "6,6.00", "99.96,100", "11124.4,11124", "0,0", "3.3e-7,3.30e-07"})
    void keepsThreeSignificantDigits(double value, String text) {
        assertThat(Numbers.significant(value)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({
        "ms/op,0.0000356,35.6 ns/op",
        "ns/op,999.6,1.00 us/op",
        "min/op,2,120 s/op",
        "ops/ns,0.165,165 Mops/s",
        "ops/min,30,0.500 ops/s"
    })
    void picksAReadableUnit(String unit, double score, String text) {
        ReadableUnit readable = Scale.readable(unit, score);

        assertThat(readable.format(score) + " " + readable.name()).isEqualTo(text);
    }
}

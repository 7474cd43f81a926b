package dev.tare.reporter.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.core.internal.stats.Estimate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictRuleTest {
    /** At 25%, the limits are 0.8 and 1.25. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            # low, ratio, high, by the interval, by the ratio
            1.26,  1.4,   1.5,  REGRESSED,       REGRESSED
            1.01,  1.3,   1.5,  INCONCLUSIVE,    REGRESSED
            0.99,  1.3,   1.5,  INCONCLUSIVE,    INCONCLUSIVE
            1.01,  1.2,   1.5,  INCONCLUSIVE,    INCONCLUSIVE
            0.80,  1.0,   1.25, UNCHANGED,       UNCHANGED
            0.60,  0.82,  0.99, INCONCLUSIVE,    INCONCLUSIVE
            0.60,  0.78,  1.01, INCONCLUSIVE,    INCONCLUSIVE
            0.60,  0.78,  0.99, INCONCLUSIVE,    IMPROVED
            0.60,  0.7,   0.79, IMPROVED,        IMPROVED
            """)
    void aChangeNeedsWhatIsDemandedInEitherDirection(
            double low, double ratio, double high, Verdict byInterval, Verdict byRatio) {
        VerdictRule rule = new VerdictRule(0.25);
        Estimate estimate = new Estimate(ratio, low, high);

        assertThat(rule.verdict(estimate, VerdictRule.Demand.INTERVAL_BEYOND)).isEqualTo(byInterval);
        assertThat(rule.verdict(estimate, VerdictRule.Demand.RATIO_BEYOND)).isEqualTo(byRatio);
        assertThat(rule.verdict(estimate, VerdictRule.Demand.NOT_SIGNIFICANT))
                .isEqualTo(byRatio.isChange() ? Verdict.INCONCLUSIVE : byRatio);
        assertThat(rule.verdict(estimate, VerdictRule.Demand.MORE_DATA)).isEqualTo(Verdict.INCONCLUSIVE);
    }
}

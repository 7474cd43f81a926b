package dev.tare.gate.internal.launcher.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tare.core.internal.model.Explanation;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Estimate;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AttributionTest {
    private static final String STUB = "java.lang.Thread.run;a.jmh_generated.B_run_jmhTest.run_avgt_jmhStub;";

    /** Each line is a stack below JMH's stub, and its weight. */
    private static Profile profile(boolean allocation, String... lines) {
        return Profile.ofCollapsed(
                Collections.nCopies(4, Stream.of(lines).map(line -> STUB + line).collect(Collectors.joining("\n"))),
                allocation);
    }

    private static Profile time(String... lines) {
        return profile(false, lines);
    }

    private static Explanation change(Profile base, Profile next, double ratio) {
        return Attribution.ofChange(
                base,
                next,
                Estimate.around(ratio, 0.02),
                frame -> frame.startsWith("a."),
                List.of(),
                Confidence.DEFAULT);
    }

    @Test
    void theInnermostMethodThatHoldsTheChangeIsNamedWithItsLibraryCall() {
        Explanation found = change(
                time("a.B.run;a.P.parse;a.P.tidy 20", "a.B.run;a.P.sum 80"),
                time(
                        "a.B.run;a.P.parse;a.P.tidy 20",
                        "a.B.run;a.P.parse;a.P.tidy;java.lang.String.replaceAll;x.Y.z 25",
                        "a.B.run;a.P.sum 80"),
                1.25);

        assertThat(found.causes()).singleElement().satisfies(cause -> {
            assertThat(List.of(cause.method(), cause.call()))
                    .containsExactly("a.P.tidy", "java.lang.String.replaceAll");
            assertThat(cause.share().score()).isCloseTo(0.25, within(1e-9));
            assertThat(cause.share().high()).isCloseTo(0.25 + 0.02 * 45 / 125, within(1e-9));
        });
        assertThat(found.stacks().stream().mapToDouble(Explanation.Stack::next).sum())
                .isCloseTo(1.25, within(1e-9));
    }

    @Test
    void costThatMovesBetweenCalleesOrRenumberedLambdasIsNoCause() {
        Explanation found = change(
                time(
                        "a.B.run;a.P.f;a.P.g 30",
                        "a.B.run;a.P.f;a.P.h 10",
                        "a.B.run;a.P$$Lambda$1.0x01.apply;a.P.lambda$map$0 40",
                        "a.B.run;a.P.sum 20"),
                time(
                        "a.B.run;a.P.f;a.P.g 10",
                        "a.B.run;a.P.f;a.P.h 30",
                        "a.B.run;a.P$$Lambda$7.0x0f.apply;a.P.lambda$map$3 40",
                        "a.B.run;a.P.sum 5"),
                0.85);
        assertThat(found.causes()).extracting(Explanation.Cause::method).containsExactly("a.P.sum");
    }

    @Test
    void aChangeThatIsSpreadEvenlyHasNoCause() {
        Profile even = time("a.B.run;a.P.a 1", "a.B.run;a.P.b 1", "a.B.run;a.P.c 1", "a.B.run;a.P.d 1");

        assertThat(change(even, even, 1.2).causes()).isEmpty();
        assertThat(change(even, even, 1.2).note()).startsWith("No method stands out");
    }

    @Test
    void anAllocationIsNamedBySiteAndType() {
        Explanation found = change(
                profile(true, "a.B.run;a.Row_[i] 100"),
                profile(true, "a.B.run;a.Row_[i] 100", "a.B.run;a.P.copy;java.util.Arrays.copyOf;byte[]_[k] 100"),
                2);

        assertThat(found.causes())
                .extracting(cause -> cause.method() + " " + cause.call())
                .containsExactly("a.P.copy new byte[]");
    }

    @Test
    void fixturesAndTheMakingOfInputsHoldNoneOfTheTime() {
        Explanation found = Attribution.ofCost(
                time(
                        "a.B.run;a.P.key 75",
                        "a.B.run 25",
                        "a.B.setUp 500",
                        "a.B.run;dev.tare.jmh.Inputs.next;a.B.make 500"),
                frame -> frame.startsWith("a."),
                Confidence.DEFAULT);

        assertThat(found.causes())
                .extracting(cause -> cause.method() + " " + cause.share().score())
                .containsExactly("a.P.key 0.75", "a.B.run 0.25");
    }
}

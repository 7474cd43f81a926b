package dev.tare.gate.internal.launcher.stages;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.gate.internal.exchange.JvmChoice;
import dev.tare.gate.internal.launcher.paired.MatchedBenchmark;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the two sides of a comparison differ besides their builds.
 *
 * @param baseMethod the benchmark that {@code newMethod} is compared with; null to compare each with itself
 */
public record Variants(
        @Nullable String baseMethod, @Nullable String newMethod, JvmChoice baseJvm, JvmChoice newJvm) {
    public static final Variants NONE = new Variants(null, null, JvmChoice.USUAL, JvmChoice.USUAL);

    List<MatchedBenchmark> matches(List<BenchmarkId> base, List<BenchmarkId> next) {
        return baseMethod == null || newMethod == null
                ? MatchedBenchmark.byIdentity(base, next)
                : MatchedBenchmark.bySettings(
                        named(base, "--base-method", baseMethod), named(next, "--new-method", newMethod));
    }

    /** What the reader of the comparison must know about the sides. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (baseMethod != null) {
            notes.add("The base is " + baseMethod + ".");
        }
        if (!baseJvm.equals(JvmChoice.USUAL) || !newJvm.equals(JvmChoice.USUAL)) {
            notes.add("The base ran on " + describe(baseJvm) + ", and the new side on " + describe(newJvm) + ".");
        }
        return notes;
    }

    private static String describe(JvmChoice jvm) {
        return Objects.requireNonNullElse(jvm.program(), "the usual JVM")
                + (jvm.flags().isEmpty() ? "" : " with " + String.join(" ", jvm.flags()));
    }

    private static List<BenchmarkId> named(List<BenchmarkId> cases, String option, String name) {
        String benchmark = BenchmarkId.oneNamed(option, name, cases);
        return cases.stream().filter(id -> id.benchmark().equals(benchmark)).toList();
    }
}

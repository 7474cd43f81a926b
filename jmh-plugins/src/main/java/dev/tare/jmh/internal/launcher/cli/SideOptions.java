package dev.tare.jmh.internal.launcher.cli;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.Executables;
import dev.tare.jmh.internal.exchange.Harness;
import dev.tare.jmh.internal.launcher.paired.MatchedBenchmark;
import dev.tare.jmh.internal.launcher.paired.PairedSide;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make the two sides of {@code ab} differ in more than their code. */
final class SideOptions {
    @Option(names = "--base-method", paramLabel = "NAME", description = "Compare this benchmark method...")
    @Nullable
    String baseMethod;

    @Option(names = "--new-method", paramLabel = "NAME", description = "...with this one, at equal params.")
    @Nullable
    String newMethod;

    @Option(names = "--base-jvm", paramLabel = "JAVA", description = "The java program of the base side.")
    @Nullable
    String baseJvm;

    @Option(names = "--new-jvm", paramLabel = "JAVA", description = "The java program of the new side.")
    @Nullable
    String newJvm;

    @Option(names = "--base-jvm-args", paramLabel = "FLAGS", description = "More JVM flags for the base side.")
    String baseJvmArgs = "";

    @Option(names = "--new-jvm-args", paramLabel = "FLAGS", description = "More JVM flags for the new side.")
    String newJvmArgs = "";

    void check() {
        if ((baseMethod == null) != (newMethod == null)) {
            throw new BadInputException("--base-method and --new-method go together");
        }
        Stream.of(baseJvm, newJvm).filter(Objects::nonNull).forEach(jvm -> Executables.checkJvm(requireNonNull(jvm)));
    }

    PairedSide base(Harness harness) {
        return new PairedSide("base", harness, baseJvm, OptionValues.words(baseJvmArgs));
    }

    PairedSide next(Harness harness) {
        return new PairedSide("new", harness, newJvm, OptionValues.words(newJvmArgs));
    }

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
        if (baseJvm != null || newJvm != null || !(baseJvmArgs + newJvmArgs).isBlank()) {
            notes.add("The base ran on " + jvm(baseJvm, baseJvmArgs) + ", and the new side on "
                    + jvm(newJvm, newJvmArgs) + ".");
        }
        return notes;
    }

    private static String jvm(@Nullable String path, String flags) {
        return (path == null ? "the usual JVM" : path) + (flags.isBlank() ? "" : " with " + flags.strip());
    }

    private static List<BenchmarkId> named(List<BenchmarkId> cases, String option, String name) {
        String benchmark = BenchmarkNames.one(option, name, cases);
        return cases.stream().filter(id -> id.benchmark().equals(benchmark)).toList();
    }
}

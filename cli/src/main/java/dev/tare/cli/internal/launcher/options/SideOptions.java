package dev.tare.cli.internal.launcher.options;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.exchange.JvmChoice;
import dev.tare.gate.internal.launcher.stages.Variants;
import dev.tare.jmh.internal.process.Executables;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make the two sides of {@code ab} differ in more than their code. */
public final class SideOptions {
    @Option(names = "--base-method", paramLabel = "NAME", description = "Compare this benchmark method...")
    @Nullable
    public String baseMethod;

    @Option(names = "--new-method", paramLabel = "NAME", description = "...with this one, at equal params.")
    @Nullable
    public String newMethod;

    @Option(names = "--base-jvm", paramLabel = "JAVA", description = "The java program of the base side.")
    @Nullable
    public String baseJvm;

    @Option(names = "--new-jvm", paramLabel = "JAVA", description = "The java program of the new side.")
    @Nullable
    public String newJvm;

    @Option(names = "--base-jvm-args", paramLabel = "FLAGS", description = "More JVM flags for the base side.")
    public String baseJvmArgs = "";

    @Option(names = "--new-jvm-args", paramLabel = "FLAGS", description = "More JVM flags for the new side.")
    public String newJvmArgs = "";

    public Variants variants() {
        if ((baseMethod == null) != (newMethod == null)) {
            throw new BadInputException("--base-method and --new-method go together");
        }
        Stream.of(baseJvm, newJvm).filter(Objects::nonNull).forEach(jvm -> Executables.checkJvm(requireNonNull(jvm)));
        return new Variants(
                baseMethod,
                newMethod,
                new JvmChoice(baseJvm, OptionValues.words(baseJvmArgs)),
                new JvmChoice(newJvm, OptionValues.words(newJvmArgs)));
    }
}

package dev.tare.cli.internal.launcher.options;

import dev.tare.core.internal.counting.CountedWork;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.reporter.internal.compare.Policy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What fails a run of {@code ab}. These options win over the project's file. */
public final class PolicyOptions {
    @Option(
            names = "--fail-on",
            paramLabel = "WHAT",
            split = ",",
            description = "Any of time, allocation and work (default: time).")
    List<String> failOn = new ArrayList<>();

    @Option(
            names = "--rule-out",
            paramLabel = "T",
            description = "Exit with 3 unless every selected benchmark is shown to be less than T slower.")
    @Nullable
    String ruleOut;

    @Mixin
    GateOptions gate = new GateOptions();

    /** A metric takes the place of the time, and always fails the run. */
    public Policy policy(ProjectFile file, @Nullable String metric) {
        Set<Policy.Aspect> aspects = new HashSet<>(
                failOn.isEmpty()
                        ? Objects.requireNonNullElse(file.failOn(), Policy.USUAL.failOn())
                        : aspects("--fail-on", failOn));
        if (metric != null) {
            aspects.add(Policy.Aspect.TIME);
        }
        if (CountedWork.METRIC.equals(metric) && failOn.contains(Policy.Aspect.ALLOCATION.label())) {
            throw new BadInputException(
                    "allocation is measured with the time, so --fail-on allocation does not go with --metric work");
        }
        return new Policy(
                aspects,
                ruleOut != null
                        ? OptionValues.fraction("--rule-out", ruleOut)
                        : Objects.requireNonNullElse(file.ruleOut(), Double.NaN),
                gate.failOnRemoved);
    }

    static Set<Policy.Aspect> aspects(String option, List<String> labels) {
        return labels.stream()
                .map(label -> Policy.Aspect.labelled(label.strip())
                        .orElseThrow(() ->
                                new BadInputException(option + " takes time, allocation or work, not '" + label + "'")))
                .collect(Collectors.toSet());
    }
}

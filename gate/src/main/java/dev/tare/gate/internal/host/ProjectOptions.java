package dev.tare.gate.internal.host;

import dev.tare.jmh.internal.exchange.ForkSetup;
import dev.tare.jmh.internal.exchange.ForkSetup.JmhOption;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.options.Options;

/** Joins the options of a project's build to the command line, which wins. */
final class ProjectOptions {
    /** {@link HostOptions} joins these, flag by flag. */
    private static final Set<String> FLAG_OPTIONS = Set.of("-jvmArgs", "-jvmArgsAppend", "-jvmArgsPrepend");

    private static final Pattern COLLECTOR = Pattern.compile("-XX:\\+Use\\w+GC");

    private ProjectOptions() {}

    /** The arguments after those options of the build that they do not set themselves. */
    static List<String> arguments(ForkSetup setup, List<String> given) {
        Options parsed = OptionChecks.parse(given);
        Stream<String> defaults = setup.options().stream()
                .filter(option -> !FLAG_OPTIONS.contains(option.name()) && !isSet(option, given, parsed))
                .flatMap(option -> option.name().equals(JmhOption.INCLUDE)
                        ? Stream.of(option.value())
                        : Stream.of(option.name(), option.value()));
        return Stream.concat(defaults, given.stream()).toList();
    }

    /** A JVM goes by the last of two flags that disagree, but refuses two collectors. */
    static List<String> flags(List<String> ofBuild, Collection<String> given) {
        boolean collector = given.stream().anyMatch(COLLECTOR.asMatchPredicate());
        return Stream.concat(
                        ofBuild.stream()
                                .filter(flag ->
                                        !(collector && COLLECTOR.matcher(flag).matches())),
                        given.stream())
                .toList();
    }

    private static boolean isSet(JmhOption option, List<String> given, Options parsed) {
        return switch (option.name()) {
            case JmhOption.INCLUDE, "-e" -> !parsed.getIncludes().isEmpty();
            case "-p" -> parsed.getParameter(option.value().split("=", 2)[0]).hasValue();
            default -> given.stream().anyMatch(word -> word.matches("-?" + option.name() + "(=.*)?"));
        };
    }
}

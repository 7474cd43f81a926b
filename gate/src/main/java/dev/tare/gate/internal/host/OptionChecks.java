package dev.tare.gate.internal.host;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.exchange.FixedSettings;
import dev.tare.gate.internal.pacing.Schedule;
import dev.tare.jmh.internal.process.Executables;
import dev.tare.reporter.internal.files.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.profile.ProfilerFactory;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.ProfilerConfig;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.util.ListStatistics;

/** Everything that can be checked, or answered, before a benchmark runs. */
final class OptionChecks {
    private OptionChecks() {}

    static HostOptions parse(List<String> arguments) {
        try {
            // JMH first needs its statistics library when a benchmark has already run.
            new ListStatistics(new double[] {1, 2, 3}).getMeanErrorAt(0.9);
            return new HostOptions(arguments);
        } catch (CommandLineOptionException e) {
            throw new BadInputException(firstLine(e) + " (-h lists JMH's options)", e);
        } catch (NoClassDefFoundError e) {
            throw new BadInputException(
                    "the class path has JMH without its libraries (" + e.getMessage()
                            + " is missing); add those, or leave jmh-core out",
                    e);
        }
    }

    /** Returns whether there is a run to make: false if the options only asked for something to be printed. */
    static boolean check(HostOptions options) {
        checkPatterns(options);
        if (answerQuestions(options) || !checkProfilers(options)) {
            return false;
        }
        checkMatches(options);
        if (options.getJvm().hasValue()) {
            Executables.checkJvm(options.getJvm().get());
        }
        HostOptions.RawResult raw = options.rawResult();
        if (raw != null) {
            AtomicFile.checkWritable(raw.file());
        }
        if (options.getOutput().hasValue()) {
            AtomicFile.checkWritable(Path.of(options.getOutput().get()));
        }
        return true;
    }

    static boolean matchesAny(HostOptions options) {
        checkPatterns(options);
        return !BenchmarkCases.chosen(options).isEmpty();
    }

    static FixedSettings fixed(HostOptions options) {
        if (options.getForkCount().orElse(1) == 0) {
            throw new BadInputException("-f 0 does not go with ab or --precision, which work by forks");
        }
        if (!options.getWarmupIncludes().isEmpty()) {
            throw new BadInputException("-wmb does not go with ab or --precision, which plan the warm-up");
        }
        for (String profiler : List.of("sharing", "icount", "work")) {
            if (options.uses(profiler)) {
                throw new BadInputException(
                        "-prof " + profiler + " does not go with ab or --precision; give it a run of its own");
            }
        }
        return new FixedSettings(
                new Schedule(
                        options.getWarmupIterations().orElse(Schedule.OPEN),
                        nanos(options.getWarmupTime()),
                        options.getMeasurementIterations().orElse(Schedule.OPEN),
                        nanos(options.getMeasurementTime())),
                options.getForkCount().orElse(Integer.MAX_VALUE),
                options.getTimeout().hasValue() ? Duration.ofNanos(nanos(options.getTimeout())) : null,
                options.rawResult() != null
                        || options.getOutput().hasValue()
                        || !options.reportFiles().isEmpty());
    }

    private static long nanos(org.openjdk.jmh.util.Optional<TimeValue> time) {
        return time.hasValue() ? Math.max(1, time.get().convertTo(TimeUnit.NANOSECONDS)) : Schedule.OPEN;
    }

    static String firstLine(Throwable problem) {
        String message = Objects.requireNonNullElse(problem.getMessage(), problem.toString());
        return message.strip().lines().findFirst().orElse("").replaceFirst("^ERROR: ", "");
    }

    private static void checkPatterns(HostOptions options) {
        try {
            Stream.of(options.getIncludes(), options.getExcludes(), options.getWarmupIncludes())
                    .flatMap(List::stream)
                    .forEach(Pattern::compile);
        } catch (PatternSyntaxException e) {
            throw new BadInputException(
                    "'" + e.getPattern() + "' is not a regular expression: " + e.getDescription(), e);
        }
    }

    private static boolean answerQuestions(HostOptions options) {
        if (options.shouldHelp()) {
            try {
                options.showHelp();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        } else if (options.shouldList()) {
            new Runner(options).list();
        } else if (options.shouldListWithParams()) {
            new Runner(options).listWithParams(options);
        } else if (options.shouldListProfilers()) {
            options.listProfilers();
        } else if (options.shouldListResultFormats()) {
            options.listResultFormats();
        } else {
            return false;
        }
        return true;
    }

    /** Returns false if a profiler was asked for its help, which JMH's convention delivers as an exception. */
    private static boolean checkProfilers(HostOptions options) {
        for (ProfilerConfig config : options.getProfilers()) {
            try {
                ProfilerFactory.getProfilerOrException(config);
            } catch (ProfilerException e) {
                String name = config.getKlass();
                if (e.getCause() instanceof ClassNotFoundException) {
                    throw new BadInputException("no profiler is called '" + name + "' (-lprof lists them)", e);
                }
                if (List.of(config.getOpts().split(";", -1)).contains("help")) {
                    System.out.println(e.getMessage());
                    return false;
                }
                throw new BadInputException(
                        "-prof " + name.substring(name.lastIndexOf('.') + 1) + ": " + firstLine(e), e);
            }
        }
        return true;
    }

    private static void checkMatches(HostOptions options) {
        OutputFormat silent = BenchmarkCases.silent();
        BenchmarkList list = BenchmarkList.defaultList();
        boolean none;
        try {
            none = list.getAll(silent, List.of()).isEmpty();
        } catch (RuntimeException e) {
            throw new BadInputException(
                    "cannot read the list of benchmarks: it is damaged, or from a JMH that is too old. Rebuild them",
                    e);
        }
        if (none) {
            throw new BadInputException("the class path holds no JMH benchmarks: its META-INF/BenchmarkList is empty");
        }
        if (!matchesAny(options)) {
            String patterns = options.getIncludes().isEmpty() ? ".*" : String.join("' or '", options.getIncludes());
            throw new BadInputException("no benchmark matches '" + patterns + "'"
                    + (options.getExcludes().isEmpty() ? "" : " without being excluded") + " (-l lists them)");
        }
    }
}

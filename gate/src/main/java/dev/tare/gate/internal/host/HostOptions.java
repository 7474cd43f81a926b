package dev.tare.gate.internal.host;

import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.ForkSetup;
import dev.tare.jmh.internal.exchange.profiler.TareOptions;
import dev.tare.jmh.internal.host.ModuleSetup;
import dev.tare.jmh.internal.process.Executables;
import dev.tare.jmh.profile.ClockProfiler;
import dev.tare.jmh.profile.CodSpeedProfiler;
import dev.tare.jmh.profile.InstructionProfiler;
import dev.tare.jmh.profile.SharingProfiler;
import dev.tare.jmh.profile.TimerProfiler;
import dev.tare.jmh.profile.WorkProfiler;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Defaults;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.ProfilerConfig;
import org.openjdk.jmh.util.Optional;

/** JMH's command line with Tare's profilers added. The result file is hidden from JMH, since Tare writes it. */
public class HostOptions extends CommandLineOptions {
    private static final long serialVersionUID = 1;

    /** The profilers that record from the first measured iteration to the last, gaps included. */
    private static final String RECORDING =
            "async|jfr|\\w*perf\\w*|.*\\.(Async|JavaFlightRecorder|\\w*Perf\\w*)Profiler";

    /** Tare's profilers by short name, and whether each is on without being asked for. */
    private enum Known {
        CLOCK(ClockProfiler.class, true),
        TIMER(TimerProfiler.class, true),
        SHARING(SharingProfiler.class, false),
        ICOUNT(InstructionProfiler.class, false),
        WORK(WorkProfiler.class, false),
        CODSPEED(CodSpeedProfiler.class, false);

        private final String className;
        private final boolean byDefault;

        Known(Class<?> type, boolean byDefault) {
            this.className = type.getName();
            this.byDefault = byDefault;
        }

        boolean is(ProfilerConfig config) {
            return config.getKlass().equals(className) || config.getKlass().equals(name().toLowerCase(Locale.ROOT));
        }
    }

    /** Where JMH's own result goes. */
    public record RawResult(Path file, ResultFormatType format) {}

    /** A fork gets these options too, and has no setup of its own. */
    private final boolean needsForkCommand;

    HostOptions(List<String> arguments) throws CommandLineOptionException {
        super(arguments.toArray(String[]::new));
        ForkSetup setup = ModuleSetup.get();
        needsForkCommand = !setup.commandPrefix().isEmpty() || !setup.flags().isEmpty();
    }

    @Override
    public Optional<Collection<String>> getJvmArgs() {
        return afterBuilds("-jvmArgs", super.getJvmArgs());
    }

    @Override
    public Optional<Collection<String>> getJvmArgsAppend() {
        return afterBuilds("-jvmArgsAppend", super.getJvmArgsAppend());
    }

    @Override
    public Optional<Collection<String>> getJvmArgsPrepend() {
        return afterBuilds("-jvmArgsPrepend", super.getJvmArgsPrepend());
    }

    /** A fork may run in another folder, where a relative path would not lead to the program. */
    @Override
    public Optional<String> getJvm() {
        Optional<String> given = super.getJvm();
        return given.hasValue() && needsForkCommand
                ? Optional.of(Executables.find(given.get()).map(Path::toString).orElse(given.get()))
                : given;
    }

    private static Optional<Collection<String>> afterBuilds(String option, Optional<Collection<String>> given) {
        List<String> ofBuild = ModuleSetup.get().values(option);
        return ofBuild.isEmpty() ? given : Optional.of(ProjectOptions.flags(ofBuild, given.orElse(List.of())));
    }

    /** Tare's come first. JMH nests profilers, so that keeps calibration outside what the others measure. */
    @Override
    public List<ProfilerConfig> getProfilers() {
        List<ProfilerConfig> others = new ArrayList<>();
        for (ProfilerConfig config : super.getProfilers()) {
            TareOptions combined = combined(config);
            others.addAll(combined == null ? List.of(config) : parts(combined));
        }
        List<ProfilerConfig> all = new ArrayList<>();
        for (Known known : Known.values()) {
            // Forks call this too, where a stream would warm the JDK up for a first single shot.
            List<ProfilerConfig> given = new ArrayList<>(others);
            given.removeIf(config -> !known.is(config));
            others.removeIf(known::is);
            given.forEach(config -> all.add(new ProfilerConfig(known.className, config.getOpts())));
            if (given.isEmpty() && known.byDefault) {
                all.add(new ProfilerConfig(known.className));
            }
        }
        boolean recording = false;
        for (ProfilerConfig other : others) {
            recording |= other.getKlass().matches(RECORDING);
        }
        if (recording) {
            all.replaceAll(config -> Known.CLOCK.is(config)
                    ? new ProfilerConfig(config.getKlass(), "between=0;" + config.getOpts())
                    : config);
        }
        all.addAll(others);
        if (needsForkCommand) {
            all.add(new ProfilerConfig(ForkCommand.class.getName()));
        }
        return all;
    }

    /** The files that TareProfiler is asked to write. Tare writes them itself, from its own report. */
    List<String> reportFiles() {
        return super.getProfilers().stream()
                .flatMap(config -> Stream.ofNullable(combined(config)))
                .flatMap(options -> options.out().stream())
                .toList();
    }

    /**
     * The options of TareProfiler; null for another profiler, and for wrong options, which the profiler itself reports.
     */
    private static @Nullable TareOptions combined(ProfilerConfig config) {
        try {
            return config.getKlass().equals(ClassNames.TARE_PROFILER) ? TareOptions.parse(config.getOpts()) : null;
        } catch (ProfilerException e) {
            return null;
        }
    }

    /** Under Tare's own commands, TareProfiler stands for the profilers that it combines. */
    private static List<ProfilerConfig> parts(TareOptions options) {
        List<ProfilerConfig> parts = new ArrayList<>();
        if (options.launches() != TareOptions.USUAL_LAUNCHES) {
            parts.add(new ProfilerConfig(Known.TIMER.className, TareOptions.ANCHOR + "=" + options.launches()));
        }
        if (options.sharing()) {
            parts.add(new ProfilerConfig(Known.SHARING.className));
        }
        if (options.work()) {
            parts.add(new ProfilerConfig(Known.WORK.className));
        }
        return parts;
    }

    boolean uses(String shortName) {
        Known known = Known.valueOf(shortName.toUpperCase(Locale.ROOT));
        return getProfilers().stream().anyMatch(known::is);
    }

    @Override
    public Optional<String> getResult() {
        return Optional.none();
    }

    @Override
    public Optional<ResultFormatType> getResultFormat() {
        return Optional.none();
    }

    @Nullable
    public RawResult rawResult() {
        if (!super.getResult().hasValue() && !super.getResultFormat().hasValue()) {
            return null;
        }
        ResultFormatType format = super.getResultFormat().orElse(Defaults.RESULT_FORMAT);
        String usual = Defaults.RESULT_FILE_PREFIX + "." + format.name().toLowerCase(Locale.ROOT);
        return new RawResult(Path.of(super.getResult().orElse(usual)), format);
    }
}

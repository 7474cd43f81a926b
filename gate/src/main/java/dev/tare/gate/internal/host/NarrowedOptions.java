package dev.tare.gate.internal.host;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.gate.internal.fork.ThreadUsage;
import dev.tare.gate.internal.pacing.Schedule;
import dev.tare.jmh.internal.exchange.ClassNames;
import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.ProfilerConfig;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.util.Optional;

/** The command line, narrowed to one benchmark, or with the forks that Tare has planned. The rest is as given. */
public final class NarrowedOptions extends HostOptions {
    private static final long serialVersionUID = 1;

    /** What is narrowed. JMH sends options to its forks, so they are kept in its own serialisable form. */
    private final Options own;

    private final boolean oneCase;
    private final String side;

    /**
     * Narrows the options.
     *
     * @param side the side of a pair that they are for, or {@code ""}
     */
    NarrowedOptions(List<String> arguments, Options own, String side) throws CommandLineOptionException {
        super(arguments);
        this.own = own;
        this.oneCase = !own.getIncludes().isEmpty();
        this.side = side;
    }

    public static ChainedOptionsBuilder only(BenchmarkId id) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include("^" + Pattern.quote(id.benchmark()) + "$")
                .mode(Mode.deepValueOf(id.mode().label()));
        id.params().forEach(options::param);
        return options;
    }

    /** Adds one fork with this schedule. */
    public static ChainedOptionsBuilder once(ChainedOptionsBuilder options, Schedule schedule) {
        options.forks(1).warmupForks(0);
        return schedule.equals(Schedule.OWN)
                ? options
                : options.warmupIterations(schedule.warmups())
                        .warmupTime(time(schedule.warmupNs()))
                        .measurementIterations(schedule.iterations())
                        .measurementTime(time(schedule.iterationNs()));
    }

    static TimeValue time(long ns) {
        return ns % 1_000_000 == 0 ? TimeValue.milliseconds(ns / 1_000_000) : TimeValue.nanoseconds(ns);
    }

    @Override
    public List<String> getIncludes() {
        return oneCase ? own.getIncludes() : super.getIncludes();
    }

    @Override
    public Collection<Mode> getBenchModes() {
        return oneCase ? own.getBenchModes() : super.getBenchModes();
    }

    @Override
    public Optional<Collection<String>> getParameter(String name) {
        return own.getParameter(name).orAnother(super.getParameter(name));
    }

    @Override
    public Optional<Integer> getForkCount() {
        return own.getForkCount().orAnother(super.getForkCount());
    }

    @Override
    public Optional<Integer> getWarmupForkCount() {
        return own.getWarmupForkCount().orAnother(super.getWarmupForkCount());
    }

    @Override
    public Optional<Integer> getWarmupIterations() {
        return own.getWarmupIterations().orAnother(super.getWarmupIterations());
    }

    @Override
    public Optional<TimeValue> getWarmupTime() {
        return own.getWarmupTime().orAnother(super.getWarmupTime());
    }

    @Override
    public Optional<Integer> getMeasurementIterations() {
        return own.getMeasurementIterations().orAnother(super.getMeasurementIterations());
    }

    @Override
    public Optional<TimeValue> getMeasurementTime() {
        return own.getMeasurementTime().orAnother(super.getMeasurementTime());
    }

    @Override
    public Optional<String> getJvm() {
        return own.getJvm().orAnother(super.getJvm());
    }

    /** The turn taker goes outside all other profilers, and the usage of threads is read inside them. */
    @Override
    public List<ProfilerConfig> getProfilers() {
        List<ProfilerConfig> all = new ArrayList<>();
        super.getProfilers().forEach(config -> all.add(withLaunches(inOwnFolder(config))));
        for (ProfilerConfig config : own.getProfilers()) {
            all.removeIf(given -> given.getKlass().equals(config.getKlass()));
            all.add(config.getKlass().equals(ThreadUsage.class.getName()) ? all.size() : 0, config);
        }
        return all;
    }

    /**
     * A fork that Tare plans is a run of its own, so unless the user says otherwise it gets one launch with anchored
     * windows, and a smoke run none.
     */
    private ProfilerConfig withLaunches(ProfilerConfig config) {
        if (!config.getKlass().equals(ClassNames.TIMER_PROFILER)
                || !own.getForkCount().hasValue()
                || config.getOpts().contains("anchor=")) {
            return config;
        }
        return new ProfilerConfig(config.getKlass(), own.getProfilers().isEmpty() ? "anchor=0" : "anchor=1");
    }

    /** These profilers name their files after the benchmark alone, so one side would overwrite the other's.
     * A fork may also run in another folder than the user's. */
    private ProfilerConfig inOwnFolder(ProfilerConfig config) {
        if (!config.getKlass()
                .matches("async|jfr|org\\.openjdk\\.jmh\\.profile\\.(Async|JavaFlightRecorder)Profiler")) {
            return config;
        }
        List<String> options = new ArrayList<>(List.of(config.getOpts().split(";", -1)));
        String folder = options.stream()
                .filter(option -> option.startsWith("dir="))
                .findFirst()
                .orElse("dir=.");
        options.removeIf(option -> option.isEmpty() || option.equals(folder));
        options.add("dir=" + new File(folder.substring("dir=".length()), side).getAbsolutePath());
        return new ProfilerConfig(config.getKlass(), String.join(";", options));
    }
}

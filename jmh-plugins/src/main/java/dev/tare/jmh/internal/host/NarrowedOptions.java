package dev.tare.jmh.internal.host;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.pacing.Schedule;
import dev.tare.jmh.internal.pace.Pulse;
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
final class NarrowedOptions extends HostOptions {
    private static final long serialVersionUID = 1;

    /** What is narrowed. JMH sends options to its forks, so they are kept in its own serialisable form. */
    private final Options own;

    private final boolean oneCase;
    private final boolean probe;

    /**
     * Narrows the options.
     *
     * @param probe whether to leave out the profilers that were asked for, since nothing will be kept
     */
    NarrowedOptions(List<String> arguments, Options own, boolean probe) throws CommandLineOptionException {
        super(arguments);
        this.own = own;
        this.oneCase = !own.getIncludes().isEmpty();
        this.probe = probe;
    }

    static ChainedOptionsBuilder only(BenchmarkId id) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include("^" + Pattern.quote(id.benchmark()) + "$")
                .mode(Mode.deepValueOf(id.mode().label()));
        id.params().forEach(options::param);
        return options;
    }

    /** Adds one fork with this schedule. */
    static ChainedOptionsBuilder once(ChainedOptionsBuilder options, Schedule schedule) {
        options.forks(1).warmupForks(0);
        return schedule.equals(Schedule.OWN)
                ? options
                : options.warmupIterations(schedule.warmups())
                        .warmupTime(time(schedule.warmupNs()))
                        .measurementIterations(schedule.iterations())
                        .measurementTime(time(schedule.iterationNs()));
    }

    private static TimeValue time(long ns) {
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

    /** The turn taker goes outside all other profilers, and the pulse inside. */
    @Override
    public List<ProfilerConfig> getProfilers() {
        List<ProfilerConfig> all = new ArrayList<>(probe ? List.of() : super.getProfilers());
        own.getProfilers()
                .forEach(config -> all.add(config.getKlass().equals(Pulse.class.getName()) ? all.size() : 0, config));
        return all;
    }
}

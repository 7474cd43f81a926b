package dev.tare.jmh.internal.exchange.task;

import java.util.Map;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** JMH's options for a probe. Its JVM was started as JMH starts a fork, so JMH is told not to fork again. */
public final class InProcess {
    private InProcess() {}

    /** Runs this one benchmark in silence, and throws what it throws. */
    public static ChainedOptionsBuilder options(String benchmark, Map<String, String> params, Mode mode) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include("^" + Pattern.quote(benchmark) + "$")
                .mode(mode)
                .forks(0)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        params.forEach(options::param);
        return options;
    }
}

package dev.tare.gate.internal.host;

import dev.tare.core.internal.model.Origin;
import dev.tare.gate.internal.exchange.FixedSettings;
import dev.tare.gate.internal.exchange.JmhInvocation;
import dev.tare.gate.internal.exchange.JvmGlobals;
import dev.tare.gate.internal.exchange.StatusLog;
import dev.tare.jmh.internal.host.ModuleSetup;
import java.util.List;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The JMH of this class loader with its arguments parsed. Every job in the host begins with one. */
public final class HostedJmh {
    private final JmhInvocation invocation;
    private final List<String> arguments;
    private final HostOptions options;

    public HostedJmh(JmhInvocation invocation) {
        ModuleSetup.set(invocation.setup());
        this.invocation = invocation;
        this.arguments = ProjectOptions.arguments(invocation.setup(), invocation.arguments());
        this.options = OptionChecks.parse(arguments);
    }

    /** The user's options, on top of those of the project's build. */
    public HostOptions options() {
        return options;
    }

    public String classPath() {
        return invocation.classPath();
    }

    /** Only the command line counts: Tare plans over a build's forks and iterations, as it does over annotations. */
    public FixedSettings fixed() {
        return OptionChecks.fixed(OptionChecks.parse(invocation.arguments()));
    }

    /** Must be called on a thread before it makes a profiler or starts JMH's runner. */
    public void activate() {
        JvmGlobals.useModule(classPath(), HostedJmh.class.getClassLoader());
    }

    /** Opens JMH's log, with this verbosity unless {@code -v} gives another. */
    public RunnerSession openSession(VerboseMode verbosity, StatusLog status, Origin origin) {
        return new RunnerSession(arguments, verbosity, status, origin);
    }
}

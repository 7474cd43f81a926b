package dev.tare.gate.internal.launcher;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.exchange.BenchmarkCatalog;
import dev.tare.gate.internal.exchange.ImplementedBy;
import dev.tare.gate.internal.exchange.JmhInvocation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A module whose JMH has been loaded, with the arguments that it is to go by. */
public final class HostedModule {
    private final BenchmarkModule module;
    private final HostLoader loader;
    private final JmhInvocation invocation;
    private final Map<Class<?>, Object> jobs = new HashMap<>();

    HostedModule(BenchmarkModule module, List<String> jmhArguments) {
        ClassPath path = module.classPath().followedBy(ClassPath.own());
        this.module = module;
        this.loader = new HostLoader(path);
        this.invocation = new JmhInvocation(RunningTare.first(path).forCommandLine(), module.setup(), jmhArguments);
    }

    public BenchmarkModule module() {
        return module;
    }

    public BenchmarkCatalog catalog() {
        return job(BenchmarkCatalog.class);
    }

    /** This module's one instance of an interface that is marked {@link ImplementedBy}. */
    public synchronized <J> J job(Class<J> type) {
        return type.cast(jobs.computeIfAbsent(type, this::create));
    }

    private Object create(Class<?> job) {
        try {
            return loader.loadClass(job.getAnnotation(ImplementedBy.class).value())
                    .getConstructor(JmhInvocation.class)
                    .newInstance(invocation);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof BadInputException bad ? bad : new IllegalStateException(e);
        }
    }
}

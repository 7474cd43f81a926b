package dev.tare.gate.internal.host;

import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Origin;
import dev.tare.gate.internal.exchange.ForkLaunch;
import dev.tare.gate.internal.exchange.ForkLauncher;
import dev.tare.gate.internal.exchange.JmhInvocation;
import dev.tare.gate.internal.exchange.StatusLog;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Has JMH's own runner start one fork at a time. */
public final class JmhForkLauncher implements ForkLauncher {
    private final HostedJmh jmh;
    private volatile @Nullable RunnerSession session;

    public JmhForkLauncher(JmhInvocation invocation) {
        jmh = new HostedJmh(invocation);
    }

    @Override
    public Measurement run(ForkLaunch launch, Runnable launching, StatusLog log, Origin origin) {
        jmh.activate();
        RunnerSession opened = session;
        if (opened == null) {
            opened = jmh.openSession(VerboseMode.SILENT, log, origin);
            opened.recorder().hideProgress();
            session = opened;
        }
        opened.recorder().onLaunch(launching);
        return opened.fork(launch).measurement(origin).orElseThrow();
    }

    @Override
    public void stop() {
        RunnerSession opened = session;
        if (opened != null) {
            opened.recorder().stop();
        }
    }
}

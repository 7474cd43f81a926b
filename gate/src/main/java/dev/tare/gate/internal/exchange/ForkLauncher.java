package dev.tare.gate.internal.exchange;

import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Origin;

/** Runs single forks that wait for their turn before each iteration. */
@ImplementedBy("dev.tare.gate.internal.host.JmhForkLauncher")
public interface ForkLauncher {
    /**
     * Runs one fork to its end.
     *
     * @param launching called when the fork's command line is fixed. Until then no other module may start a fork; see
     *     {@link JvmGlobals#useModule}.
     * @throws ForkFailed if it does not run to its end
     */
    Measurement run(ForkLaunch launch, Runnable launching, StatusLog log, Origin origin);

    /** Keeps JMH from starting further forks. Any thread may call it. */
    void stop();
}

package dev.tare.cli.internal.launcher.doctor;

import dev.tare.core.clock.CounterClock;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.system.SystemFiles;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What this machine does to measurements.
 *
 * @param invariantCounter whether the time-stamp counter keeps one rate; null if it cannot be read
 * @param busy the lateness with a spinning thread for each processor
 * @param sharing null if there are too few processors to tell
 */
public record Diagnosis(
        Machine machine,
        List<ClockRow> clocks,
        @Nullable Boolean invariantCounter,
        Lateness idle,
        Lateness busy,
        Jitter jitter,
        @Nullable SharingSweep sharing) {

    public Diagnosis {
        clocks = List.copyOf(clocks);
    }

    /** Examines this machine, which takes about five seconds. */
    public static Diagnosis make() {
        // The load is read first, before the examination adds to it.
        Machine machine = Machine.read(
                SystemFiles.LOCAL,
                Runtime.getRuntime().availableProcessors(),
                ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
        List<ClockRow> clocks = ClockRow.measureAll();
        Boolean invariant = CounterClock.whyUnsupported().isPresent()
                ? null
                : CounterClock.plain().isInvariant();
        Lateness idle = Lateness.measure(0);
        Jitter jitter = Jitter.of(System::nanoTime);
        SharingSweep sharing = SharingSweep.measure(machine);
        return new Diagnosis(machine, clocks, invariant, idle, Lateness.measure(machine.processors()), jitter, sharing);
    }

    /** What stands in the way of good measurements, and what to do about it. */
    public List<Finding> findings() {
        return Advice.on(this);
    }
}

package dev.tare.cli.internal.launcher.doctor;

import dev.tare.core.clock.Clock;
import dev.tare.core.clock.ClockCost;
import dev.tare.core.clock.CoarseClock;
import dev.tare.core.clock.CounterClock;
import dev.tare.core.clock.EpochClock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One clock of this machine.
 *
 * @param unsupported why it cannot be read, in which case its cost is NaN
 */
public record ClockRow(
        String name, ClockCost cost, @Nullable String unsupported) {

    /** The JDK's clocks, then Tare's. */
    static List<ClockRow> measureAll() {
        List<ClockRow> rows = new ArrayList<>();
        rows.add(of("nanoTime", Clock.monotonic()));
        ClockCost millis = ClockCost.of(System::currentTimeMillis);
        rows.add(new ClockRow(
                "currentTimeMillis", new ClockCost(millis.overheadNs(), millis.precisionNs() * 1e6), null));
        rows.add(of("Instant.now", () -> {
            Instant now = Instant.now();
            return now.getEpochSecond() * 1_000_000_000 + now.getNano();
        }));
        rows.add(of("epoch", EpochClock.on(Clock.monotonic())));
        try (CoarseClock coarse = CoarseClock.start(Duration.ofMillis(1))) {
            rows.add(of("coarse", coarse));
        }
        rows.add(onCounter("counter", CounterClock::plain));
        rows.add(onCounter("counter-serialising", CounterClock::serialising));
        rows.add(onCounter("epoch-on-counter", () -> EpochClock.on(CounterClock.plain())));
        return rows;
    }

    private static ClockRow of(String name, Clock clock) {
        return new ClockRow(name, clock.cost(), null);
    }

    private static ClockRow onCounter(String name, Supplier<Clock> clock) {
        return CounterClock.whyUnsupported()
                .map(reason -> new ClockRow(name, new ClockCost(Double.NaN, Double.NaN), reason))
                .orElseGet(() -> of(name, clock.get()));
    }
}

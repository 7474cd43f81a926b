package dev.tare.samples.accuracy;

import dev.tare.core.clock.CounterClock;
import dev.tare.core.clock.EpochClock;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Series;
import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.text.Table;
import dev.tare.reporter.internal.text.Table.Column;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** What Tare's clocks and a pause of its timer cost, each beside what it stands in for. */
final class ClockSpeeds {
    private static final int ROUNDS = 5;
    private static final int DRIFT_SECONDS = 20;

    /** {@code method} may cost at most {@code most} times what {@code yardstick} does. */
    private record Target(String method, String yardstick, double most, boolean needsCounter) {}

    private static final List<Target> TARGETS = List.of(
            new Target("stopStart", "nanoTimeTwice", 1.1, false),
            new Target("epoch", "instant", 1 / 1.2, false),
            new Target("epochOnCounter", "instant", 0.5, true),
            new Target("coarse", "currentTimeMillis", 0.1, false),
            new Target("counter", "nanoTime", 0.5, true));

    private ClockSpeeds() {}

    static void measure(Lab lab, Scorecard card) {
        card.heading("Clocks (raw ns per call, median of " + ROUNDS + " rounds)");
        Optional<String> noCounter = CounterClock.whyUnsupported();
        List<List<Result>> rounds = lab.rounds(
                ROUNDS,
                "accuracy.Clocks -wi 2 -w 300ms -i 3 -r 300ms -prof gc"
                        + (noCounter.isPresent() ? " -e OnCounter" : ""));
        Table table = new Table(
                Column.left("Read"),
                Column.right("ns"),
                Column.left("Against"),
                Column.right("ns"),
                Column.right("Ratio"),
                Column.right("At most"),
                Column.right("B/op"));
        int met = 0;
        double mostBytes = 0;
        for (Target target : TARGETS) {
            if (target.needsCounter() && noCounter.isPresent()) {
                continue;
            }
            double ratio = Lab.median(rounds, round -> raw(round, target.method()) / raw(round, target.yardstick()));
            double bytes = Lab.median(
                    rounds,
                    round -> pick(round, target.method())
                            .measurement()
                            .figures()
                            .metrics()
                            .getOrDefault("gc.alloc.rate.norm", Series.MISSING)
                            .score());
            met += ratio <= target.most() ? 1 : 0;
            mostBytes = Math.max(mostBytes, bytes);
            table.add(
                    target.method(),
                    Numbers.significant(Lab.median(rounds, round -> raw(round, target.method()))),
                    target.yardstick(),
                    Numbers.significant(Lab.median(rounds, round -> raw(round, target.yardstick()))),
                    Numbers.significant(ratio),
                    Numbers.significant(target.most()),
                    String.format(Locale.ROOT, "%.3f", bytes));
        }
        card.table(table);
        card.target(met == TARGETS.size(), met + " of " + TARGETS.size() + " ratios are within their targets");
        // The smallest object takes 16 bytes; what is left below one is JMH's own, spread over millions of calls.
        card.target(mostBytes < 0.1, "none of them allocates");
        card.note(noCounter.map(reason -> "no counter: " + reason).orElseGet(ClockSpeeds::drift));
    }

    private static String drift() {
        EpochClock clock = EpochClock.on(CounterClock.plain());
        long before = clock.offsetNs();
        try {
            TimeUnit.SECONDS.sleep(DRIFT_SECONDS);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
        double ppm = (clock.offsetNs() - before) / (DRIFT_SECONDS * 1e3);
        return "the epoch clock on the counter drifts by " + Numbers.significant(ppm) + " ppm over " + DRIFT_SECONDS
                + " s";
    }

    private static Result pick(List<Result> round, String method) {
        return Lab.pick(round, method, Mode.AVERAGE_TIME);
    }

    private static double raw(List<Result> round, String method) {
        return pick(round, method).score().raw().score();
    }
}

package dev.tare.gate.internal.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.reporter.internal.text.Lines;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Says how far a run has come: on a status line at each iteration, or in a log with a line for each benchmark. */
public final class Progress {
    private static final Pattern JMH_ESTIMATE =
            Pattern.compile("# Run progress: .* ETA (?:(\\d+) days, )?(\\d+):(\\d+):(\\d+)");

    private final StatusLog status;
    private final PrintStream log;
    private final LongSupplier clock;
    private final long started;
    private long expectedEnd;
    private int partsDone;
    private int partsLeft;
    private @Nullable BenchmarkId announced;

    public Progress(StatusLog status, LongSupplier clock) {
        this.status = status;
        this.log = new PrintStream(status, true, UTF_8);
        this.clock = clock;
        this.started = clock.getAsLong();
        this.expectedEnd = started;
    }

    /** Picks up JMH's estimate of the time left, which it gives as a line of its log before each fork. */
    public void readEstimate(String line) {
        Matcher match = JMH_ESTIMATE.matcher(line);
        if (match.matches()) {
            Duration left = Duration.ofDays(match.group(1) == null ? 0 : Long.parseLong(match.group(1)))
                    .plusHours(Long.parseLong(match.group(2)))
                    .plusMinutes(Long.parseLong(match.group(3)))
                    .plusSeconds(Long.parseLong(match.group(4)));
            expectedEnd = clock.getAsLong() + left.toNanos();
            // The later parts are taken to be as long as the others.
            expectedEnd += (expectedEnd - started) / (partsDone + 1) * partsLeft;
        }
    }

    /** Says that JMH's estimates from now on are those of one part of the run, counted from 0. */
    public void part(int index, int count) {
        partsDone = index;
        partsLeft = count - index - 1;
    }

    /** As {@link #show}, for a run that has at most {@code leftNs} to go. */
    public void showPlanned(BenchmarkId id, String position, long leftNs) {
        expectedEnd = clock.getAsLong() + leftNs;
        show(id, position);
    }

    /** Shows that an iteration starts. There is no ticking in between, which would take a processor from the fork. */
    public void show(BenchmarkId id, String position) {
        long now = clock.getAsLong();
        // JMH rounds its estimate down to seconds, and there is always this iteration still to come.
        long left = Math.max(TimeUnit.SECONDS.toNanos(1), expectedEnd - now);
        long percent = (long) (100.0 * (now - started) / (now - started + left));

        String text = String.format(
                        Locale.ROOT, "[%2d%%, %s left] %s %s", percent, time(left), id.shortName(), id.paramList())
                .strip();
        if (status.isLive()) {
            status.status(text + "  " + position);
        } else if (!id.equals(announced)) {
            log.println(Lines.printable(text));
        }
        announced = id;
    }

    private static String time(long ns) {
        Duration left = Duration.ofNanos(ns);
        return left.toHours() > 0
                ? String.format(Locale.ROOT, "%d:%02d:%02d", left.toHours(), left.toMinutesPart(), left.toSecondsPart())
                : String.format(Locale.ROOT, "%d:%02d", left.toMinutes(), left.toSecondsPart());
    }
}

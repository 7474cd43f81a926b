package dev.tare.jmh.internal.fork.timer;

import dev.tare.core.internal.model.Metric;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The meters of one thread's timer. */
public final class Meters {
    /** JMH writes labels and units into its JSON unescaped, and a colon would pass for a group member's. */
    private static final Pattern WORDS = Pattern.compile("[\\p{L}\\p{N}%][\\p{L}\\p{N} _./%-]{0,63}");

    private final ThreadTimer timer;
    private final Meter elapsed;
    private final Meter bytes;
    private final Meter items;
    private final Map<String, Meter> named = new LinkedHashMap<>();

    Meters(ThreadTimer timer) {
        this.timer = timer;
        this.elapsed = new Meter(timer, new Meter.Name("elapsed", "ns", Meter.Kind.PER_OPERATION));
        this.bytes = new Meter(timer, new Meter.Name("bytes", "B", Meter.Kind.PER_OPERATION));
        this.items = new Meter(timer, new Meter.Name("items", "items", Meter.Kind.PER_OPERATION));
    }

    public Meter elapsed() {
        return elapsed;
    }

    public Meter bytes() {
        return bytes;
    }

    public Meter items() {
        return items;
    }

    /** The meter of that name, which is made on first use. */
    public Meter named(String name, String unit, Meter.Kind kind) {
        Meter meter = named.get(name);
        if (meter == null) {
            if (!WORDS.matcher(name).matches() || !WORDS.matcher(unit).matches()) {
                throw new IllegalArgumentException("the metric \"" + name + "\" in \"" + unit
                        + "\": a name or unit is up to 64 letters, digits, spaces and _ . / % -");
            }
            if (Metric.RATES.contains(name) || name.equals(Metric.ALLOCATION)) {
                throw new IllegalArgumentException("\"" + name + "\" is the name of one of Tare's own metrics");
            }
            meter = new Meter(timer, new Meter.Name(name, unit, kind));
            named.put(name, meter);
        }
        if (meter.name().kind() != kind || !meter.name().unit().equals(unit)) {
            throw new IllegalArgumentException("the metric \"" + name + "\" already has another unit or kind");
        }
        return meter;
    }

    void clear() {
        elapsed.clear();
        bytes.clear();
        items.clear();
        named.values().forEach(Meter::clear);
    }

    TimerReading reading(Pauses pauses, double allocatedBytes, int batches) {
        List<Meter.Total> totals = new ArrayList<>();
        named.values().forEach(meter -> totals.add(meter.total()));
        return new TimerReading(pauses, elapsed.total(), bytes.total(), items.total(), totals, allocatedBytes, batches);
    }
}

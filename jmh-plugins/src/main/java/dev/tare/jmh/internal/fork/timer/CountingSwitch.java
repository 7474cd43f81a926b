package dev.tare.jmh.internal.fork.timer;

import dev.tare.core.internal.counting.CountFlaw;
import dev.tare.jmh.internal.exchange.task.CountTask;
import dev.tare.jmh.internal.process.CallgrindRequests;
import java.util.EnumSet;
import java.util.Set;

/**
 * One thread's switch for Callgrind, in a JVM that counts instructions. It counts while JMH's clock would run and the
 * timer is not stopped. These methods are never inlined there, so that every window costs the same.
 */
public final class CountingSwitch {

    /** A constant, so that in any other JVM the calls to this class are compiled away. */
    public static final boolean ON = Boolean.getBoolean(CountTask.PROPERTY);

    private static final ThreadLocal<CountingSwitch> OWN = ThreadLocal.withInitial(CountingSwitch::new);

    private final Set<CountFlaw> flaws = EnumSet.noneOf(CountFlaw.class);
    private boolean inside;
    private boolean paused;
    private long windows;

    private CountingSwitch() {}

    /** What a thread has done since it was last asked. */
    public record Reading(long windows, boolean paused, Set<CountFlaw> flaws) {}

    /** Stands in for the clock read with which JMH starts timing. */
    public static long enter() {
        CountingSwitch own = OWN.get();
        own.inside = true;
        if (!own.paused) {
            own.open();
        }
        return 0;
    }

    /** Stands in for the one with which it stops. */
    public static long leave() {
        CountingSwitch own = OWN.get();
        if (!own.paused) {
            CallgrindRequests.toggleCounting();
        }
        own.inside = false;
        return 0;
    }

    public static void pause() {
        CountingSwitch own = OWN.get();
        if (own.inside && !own.paused) {
            CallgrindRequests.toggleCounting();
        }
        own.paused = true;
    }

    public static void resume() {
        CountingSwitch own = OWN.get();
        boolean opens = own.inside && own.paused;
        own.paused = false;
        if (opens) {
            own.open();
        }
    }

    /** Notes what cannot be left out. */
    public static void note(CountFlaw flaw) {
        OWN.get().flaws.add(flaw);
    }

    public static Reading read() {
        CountingSwitch own = OWN.get();
        Reading reading = new Reading(own.windows, own.paused, own.flaws.isEmpty() ? Set.of() : Set.copyOf(own.flaws));
        own.windows = 0;
        own.flaws.clear();
        return reading;
    }

    private void open() {
        windows++;
        CallgrindRequests.toggleCounting();
    }
}

package dev.tare.jmh.internal.timing;

import dev.tare.core.internal.counting.Flaw;
import dev.tare.core.internal.host.CallgrindRequests;
import java.util.EnumSet;
import java.util.Set;

/**
 * One thread's switch for Callgrind, in a JVM that counts instructions. It counts while JMH's clock would run and the
 * timer is not stopped. These methods are never inlined there, so that every window costs the same.
 */
public final class Tap {
    public static final String PROPERTY = "tare.icount";

    /** A constant, so that in any other JVM the calls to this class are compiled away. */
    public static final boolean ON = Boolean.getBoolean(PROPERTY);

    private static final ThreadLocal<Tap> OWN = ThreadLocal.withInitial(Tap::new);

    private final Set<Flaw> flaws = EnumSet.noneOf(Flaw.class);
    private boolean inside;
    private boolean paused;
    private long windows;

    private Tap() {}

    /** What a thread has done since it was last asked. */
    public record Reading(long windows, boolean paused, Set<Flaw> flaws) {}

    /** Stands in for the clock read with which JMH starts timing. */
    public static long enter() {
        Tap tap = OWN.get();
        tap.inside = true;
        if (!tap.paused) {
            tap.open();
        }
        return 0;
    }

    /** Stands in for the one with which it stops. */
    public static long leave() {
        Tap tap = OWN.get();
        if (!tap.paused) {
            CallgrindRequests.toggleCounting();
        }
        tap.inside = false;
        return 0;
    }

    public static void pause() {
        Tap tap = OWN.get();
        if (tap.inside && !tap.paused) {
            CallgrindRequests.toggleCounting();
        }
        tap.paused = true;
    }

    public static void resume() {
        Tap tap = OWN.get();
        boolean opens = tap.inside && tap.paused;
        tap.paused = false;
        if (opens) {
            tap.open();
        }
    }

    /** Notes what cannot be left out. */
    public static void note(Flaw flaw) {
        OWN.get().flaws.add(flaw);
    }

    public static Reading read() {
        Tap tap = OWN.get();
        Reading reading = new Reading(tap.windows, tap.paused, tap.flaws.isEmpty() ? Set.of() : Set.copyOf(tap.flaws));
        tap.windows = 0;
        tap.flaws.clear();
        return reading;
    }

    private void open() {
        windows++;
        CallgrindRequests.toggleCounting();
    }
}

package dev.tare.jmh.internal.exchange;

/** The system properties by which whoever starts a fork changes what the profilers do in it. */
public final class ForkProperties {
    /**
     * Says that only the fork's time is wanted. The fork then sends secondary results for only some of its measured
     * iterations, calibrates again only if it subtracts something, and is anchored only if subtraction leaves nothing.
     */
    public static final String TIME_ONLY = "tare.turns.timeOnly";

    /** The JVM flag with which a fork may ask HotSpot about its compiler threads. */
    public static final String INTERNAL_THREADS = "--add-exports=java.management/sun.management=ALL-UNNAMED";

    private ForkProperties() {}
}

package dev.tare.jmh.internal.exchange;

import java.util.regex.Pattern;

/**
 * The classes that are referred to by name: across a class loader, from another JVM's command line, or from rewritten
 * bytecode. A test checks that each exists.
 */
public final class ClassNames {
    private static final String INTERNAL = "dev.tare.jmh.internal.";

    public static final String HARNESS = INTERNAL + "host.JmhHarness";
    public static final String HARNESS_GENERATOR = INTERNAL + "host.HarnessGenerator";
    public static final String TIMER_PROFILER = "dev.tare.jmh.profile.TimerProfiler";
    public static final String TURN_TAKER = INTERNAL + "fork.TurnTaker";
    public static final String THREAD_USAGE = INTERNAL + "fork.ThreadUsage";
    public static final String COUNTING_SWITCH = INTERNAL + "fork.timer.CountingSwitch";
    public static final String PROBE_MAIN = INTERNAL + "probe.ProbeMain";
    public static final String ANCHORED_BLOCKS = INTERNAL + "probe.AnchoredBlocks";
    public static final String ANCHORED_STATICS = INTERNAL + "probe.AnchoredStatics";
    public static final String AGENT = INTERNAL + "probe.agent.Agent";
    public static final String WORK_COUNTER = INTERNAL + "probe.check.WorkCounter";
    public static final String COVERAGE_HOOK = INTERNAL + "probe.check.CoverageHook";
    public static final String ACCESS_HOOK = INTERNAL + "probe.sharing.AccessHook";
    public static final String COUNTING_DRIVER = INTERNAL + "probe.counting.CountingDriver";
    public static final String EMPTY_LOOPS = INTERNAL + "probe.counting.EmptyLoops";

    /** It loads a native library, which a JVM allows only one class loader to do, and {@code ab} has two. */
    private static final String ASYNC_PROFILER_API = "org.openjdk.jmh.profile.AsyncProfiler$JavaApi";

    /** The packages whose objects pass between the launcher and the class loader of the user's JMH. */
    private static final Pattern SHARED =
            Pattern.compile("dev\\.tare\\.((core|reporter)\\..*|jmh\\.internal\\.exchange\\.[^.]*)");

    private static final Pattern OF_HARNESS =
            Pattern.compile("dev\\.tare\\.(core|reporter|jmh|internal)\\..*|joptsimple\\..*"
                    + "|org\\.openjdk\\.jmh\\.(annotations|generators|infra|profile|results|runner|util)\\..*");

    private ClassNames() {}

    /** Whether a class, by its binary or its internal name, is part of JMH or of Tare. */
    public static boolean isHarness(String className) {
        return OF_HARNESS.matcher(className.replace('/', '.')).matches();
    }

    /** Whether the class loader of the user's JMH takes this class from the launcher's. */
    public static boolean isShared(String className) {
        return SHARED.matcher(className).matches() || className.equals(ASYNC_PROFILER_API);
    }

    /** The name as bytecode has it. */
    public static String internal(String className) {
        return className.replace('.', '/');
    }
}

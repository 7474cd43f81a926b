package dev.tare.jmh.internal.exchange;

import java.util.regex.Pattern;

/**
 * The classes that are referred to by name: across a class loader, from another JVM's command line, or from rewritten
 * bytecode. A test checks that each exists.
 */
public final class ClassNames {
    private static final String INTERNAL = "dev.tare.jmh.internal.";

    public static final String TARE_PROFILER = "dev.tare.jmh.profile.TareProfiler";
    public static final String TIMER_PROFILER = "dev.tare.jmh.profile.TimerProfiler";

    public static final String COUNTING_SWITCH = INTERNAL + "fork.timer.CountingSwitch";
    public static final String PROBE_MAIN = INTERNAL + "probe.ProbeMain";
    public static final String ANCHORED_BLOCKS = INTERNAL + "probe.AnchoredBlocks";
    public static final String ANCHORED_STATICS = INTERNAL + "probe.AnchoredStatics";
    public static final String AGENT = INTERNAL + "probe.agent.Agent";
    public static final String WORK_COUNTER = INTERNAL + "probe.work.WorkCounter";
    public static final String THREAD_COUNTER = INTERNAL + "probe.work.ThreadCounter";
    public static final String METHOD_COUNTER = INTERNAL + "probe.work.MethodCounter";
    public static final String ENTROPY = INTERNAL + "probe.work.Entropy";
    public static final String OPENED_FILES = INTERNAL + "probe.work.OpenedFiles";
    public static final String ACCESS_HOOK = INTERNAL + "probe.sharing.AccessHook";
    public static final String COUNTING_DRIVER = INTERNAL + "probe.counting.CountingDriver";
    public static final String EMPTY_LOOPS = INTERNAL + "probe.counting.EmptyLoops";

    private static final Pattern OF_HARNESS =
            Pattern.compile("dev\\.tare\\.(core|reporter|jmh|gate|cli|internal)\\..*|joptsimple\\..*"
                    + "|org\\.openjdk\\.jmh\\.(annotations|generators|infra|profile|results|runner|util)\\..*");

    private ClassNames() {}

    /** Whether a class, by its binary or its internal name, is part of JMH or of Tare. */
    public static boolean isHarness(String className) {
        return OF_HARNESS.matcher(className.replace('/', '.')).matches();
    }

    /** The name as bytecode has it. */
    public static String internal(String className) {
        return className.replace('.', '/');
    }
}

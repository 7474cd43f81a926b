package dev.tare.gate.internal.exchange;

import java.io.PrintStream;

/**
 * The state of Tare's whole JVM that has to be changed to make JMH work in it. Nothing else in Tare changes such state,
 * apart from the property by which JMH is told that its lock is held.
 *
 * <p>JMH expects to own its JVM: it takes the class path of its forks from {@code java.class.path}, finds profilers
 * through the context class loader, and passes on what a benchmark prints through {@code System.out}. It has no options
 * for these. Tare hosts a JMH for each module and each side of a comparison, so it sets them before each use.
 */
public final class JvmGlobals {
    private static final String CLASS_PATH = "java.class.path";
    private static final String INITIAL_CLASS_PATH = System.getProperty(CLASS_PATH);

    private JvmGlobals() {}

    /** The class path that this JVM was started with. */
    public static String initialClassPath() {
        return INITIAL_CLASS_PATH;
    }

    /**
     * Makes the calling thread's JMH start forks with this class path. That holds until the next call from any thread,
     * so two modules must not put the command of a fork together at the same time.
     */
    public static void useModule(String classPath, ClassLoader loader) {
        System.setProperty(CLASS_PATH, classPath);
        Thread.currentThread().setContextClassLoader(loader);
    }

    /**
     * Kills every process that descends from this JVM. JMH does not hand out its forks, so there is no other way to end
     * them. Only Tare's own program may do this: a profiler's JVM can have other children.
     */
    public static void endChildProcesses() {
        ProcessHandle.current().descendants().toList().forEach(ProcessHandle::destroyForcibly);
    }

    /** Sends what JMH and the benchmarks print to a log, which leaves standard output to the report. */
    public static void redirectOutput(PrintStream log) {
        System.setOut(log);
        System.setErr(log);
    }
}

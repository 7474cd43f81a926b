package dev.tare.core.internal.system;

/** The processes that this JVM has started. */
public final class ChildProcesses {
    /** Held while a probe measures, since both sides of a pair ask for theirs at the same moment. */
    public static final Object MEASURING = new Object();

    private ChildProcesses() {}

    /** Kills them all, and what they have started in turn. */
    public static void endAll() {
        ProcessHandle.current().descendants().toList().forEach(ProcessHandle::destroyForcibly);
    }
}

package dev.tare.core.internal.system;

/** The processes that this JVM has started. */
public final class ChildProcesses {
    private ChildProcesses() {}

    /** Kills them all, and what they have started in turn. */
    public static void endAll() {
        ProcessHandle.current().descendants().toList().forEach(ProcessHandle::destroyForcibly);
    }
}

package dev.tare.jmh.internal.launch;

/** The processes that this JVM has started. */
public final class Forks {
    private Forks() {}

    /** Kills them all, and what they have started in turn. */
    public static void endAll() {
        ProcessHandle.current().descendants().toList().forEach(ProcessHandle::destroyForcibly);
    }
}

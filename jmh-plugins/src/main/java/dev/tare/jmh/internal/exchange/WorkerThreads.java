package dev.tare.jmh.internal.exchange;

/** How to recognise the threads on which JMH calls a benchmark. */
public final class WorkerThreads {
    /** What stands in such a thread's name, between the benchmark's name and the thread's number. */
    public static final String INFIX = "-jmh-worker-";

    private WorkerThreads() {}
}

package dev.tare.jmh.internal.exchange;

import java.util.stream.IntStream;

/** How to recognise the threads on which JMH calls a benchmark, and those that compile it. */
public final class WorkerThreads {
    /** What stands in such a thread's name, between the benchmark's name and the thread's number. */
    public static final String INFIX = "-jmh-worker-";

    private static final int NATIVE_LENGTH = 15;

    private WorkerThreads() {}

    /** Whether this is the kernel's name for one of a benchmark's threads. It has 15 characters, so JVMs shorten it. */
    public static boolean isWorker(String nativeName, String benchmark, int threads) {
        // Older JVMs keep the start of a name, and newer ones both ends with two dots between them.
        String[] ends = nativeName.split("\\.\\.(?=[^.]*$)", 2);
        return IntStream.rangeClosed(1, threads)
                .mapToObj(number -> benchmark + INFIX + number)
                .anyMatch(name -> name.startsWith(ends[0])
                        && (ends.length == 2 ? name.endsWith(ends[1]) : nativeName.length() == NATIVE_LENGTH));
    }

    /**
     * Whether this is the kernel's name for a compiler thread, such as "C2 CompilerThre", "C2 Comp..hread0" or
     * GraalVM's "JVMCI-native Co".
     */
    public static boolean isCompiler(String nativeName) {
        return nativeName.contains(" Comp") || nativeName.startsWith("JVMCI");
    }
}

package dev.tare.jmh.internal.fork;

import dev.tare.jmh.internal.exchange.WorkerThreads;
import java.util.ArrayList;
import java.util.List;

/** The time for which a benchmark's threads were ready to run and had no processor, as Linux's scheduler counts it. */
public final class RunQueueWaits {
    private final ProcFile file = new ProcFile();
    private final List<String> statistics = new ArrayList<>();
    private long seenNs;

    /** Finds the threads, which must have been started, in the folder of a process under {@code /proc}. */
    public RunQueueWaits(String process, String benchmark, int threads) {
        for (String id : ActivityMonitor.threadIds(process)) {
            String folder = process + "/task/" + id;
            if (file.read(folder + "/comm")
                    && WorkerThreads.isWorker(file.text().strip(), benchmark, threads)) {
                statistics.add(folder + "/schedstat");
            }
        }
    }

    /** The sum over the threads since the last call; 0 on other systems. */
    public long sinceLastNs() {
        long before = seenNs;
        seenNs = 0;
        for (String path : statistics) {
            seenNs += file.read(path) ? file.number(1) : 0;
        }
        return Math.max(0, seenNs - before);
    }
}

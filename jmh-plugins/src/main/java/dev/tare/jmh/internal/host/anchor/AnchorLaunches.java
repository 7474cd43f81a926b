package dev.tare.jmh.internal.host.anchor;

import dev.tare.core.internal.system.SystemFiles;
import dev.tare.jmh.internal.exchange.task.AnchorTask;
import dev.tare.jmh.internal.host.ProbeJvm;
import dev.tare.jmh.internal.process.Processes;
import dev.tare.jmh.internal.process.TempFolder;
import dev.tare.jmh.internal.process.WarmUpFlags;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs as few launches with anchored windows as will do.
 *
 * @param forksNs how long the benchmark's forks took
 * @param callNs what a call took in them, with its fixtures and clock reads
 */
record AnchorLaunches(int most, double forksNs, double callNs) {
    static final long LONG_WARM_UP_MILLIS = 1_000;

    /** Beyond the first two, no launch is started that would not end within this share of the time of the forks. */
    private static final double SHARE_OF_FORKS = 0.1;

    /**
     * Takes the classes that stand in for the benchmark's. A first launch that is clearly not warm is done again for
     * longer.
     */
    List<AnchorTask.Answer> run(AnchorTask brief, String classPath, Map<String, byte[]> classes)
            throws IOException, InterruptedException {
        try (TempFolder temp = new TempFolder()) {
            ProbeJvm jvm = new ProbeJvm(temp, List.of(), classPath, Duration.ofMinutes(10));
            for (Map.Entry<String, byte[]> type : classes.entrySet()) {
                jvm.override(type.getKey(), type.getValue());
            }
            List<String> flags =
                    WarmUpFlags.forScore(List.copyOf(brief.benchmark().getJvmArgs()), SystemFiles.LOCAL);
            synchronized (Processes.MEASURING) {
                long start = System.nanoTime();
                List<AnchorTask.Answer> answers = new ArrayList<>(List.of(jvm.run(brief, flags)));
                boolean cold = answers.get(0).calls().values().stream().anyMatch(call -> call.plainNs() > callNs);
                AnchorTask task =
                        cold ? new AnchorTask(brief.benchmark(), LONG_WARM_UP_MILLIS, brief.staticFields()) : brief;
                if (cold) {
                    answers.clear();
                }
                for (int done = 1;
                        answers.size() < most
                                && (done < 2
                                        || (double) (System.nanoTime() - start) / done * (done + 1)
                                                <= SHARE_OF_FORKS * forksNs);
                        done++) {
                    answers.add(jvm.run(task, flags));
                }
                return answers;
            }
        }
    }
}

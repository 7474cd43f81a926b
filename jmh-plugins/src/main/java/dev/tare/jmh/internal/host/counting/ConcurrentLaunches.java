package dev.tare.jmh.internal.host.counting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs several launches of one probe side by side. */
final class ConcurrentLaunches {
    private ConcurrentLaunches() {}

    /** One launch, which ends its JVM if it is interrupted. */
    interface Launch<T> extends Callable<T> {
        @Override
        T call() throws IOException, InterruptedException;
    }

    /**
     * Gives the answers of {@code count} launches, of which at most {@code jobs} run at a time. One that fails beside
     * others is repeated alone, since the benchmark may need a port, a lock or most of the memory.
     */
    static <T> List<T> run(int count, int jobs, Launch<T> launch) throws IOException, InterruptedException {
        List<T> answers = new ArrayList<>();
        if (count > 1 && jobs > 1) {
            ExecutorService pool = Executors.newFixedThreadPool(jobs);
            try {
                for (Future<T> ended : pool.invokeAll(Collections.nCopies(count, launch))) {
                    answer(ended).ifPresent(answers::add);
                }
            } finally {
                pool.shutdownNow();
            }
        }
        while (answers.size() < count) {
            answers.add(launch.call());
        }
        return answers;
    }

    private static <T> Optional<T> answer(Future<T> ended) throws InterruptedException {
        try {
            return Optional.of(ended.get());
        } catch (ExecutionException e) {
            return Optional.empty();
        }
    }
}

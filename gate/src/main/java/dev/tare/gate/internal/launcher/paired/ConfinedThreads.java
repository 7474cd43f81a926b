package dev.tare.gate.internal.launcher.paired;

import dev.tare.core.internal.system.SystemFiles;
import dev.tare.gate.internal.pacing.Turn;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A fork's benchmark threads, once they keep to some processors.
 *
 * @param threads the kernel's folder for each
 */
record ConfinedThreads(SystemFiles files, List<String> threads, List<Integer> processors) {
    /** Running totals: the thread's time on its processor, and the time for which others had that. */
    private record Reading(double runningNs, double deniedNs) {}

    /**
     * Takes out of a turn the time for which its thread was ready to run, and the hypervisor or another thread had its
     * processor. A thread that sleeps, blocks or waits for a collection is not ready, so that time stays in. Several
     * threads may wait for each other, so only a lone one's stolen time is known.
     */
    Turn withoutStolenTime(Supplier<Turn> take) {
        Optional<Reading> before = threads.size() == 1 ? read() : Optional.empty();
        Turn turn = take.get();
        return before.flatMap(from -> read().map(to -> {
                    // The hypervisor's share comes in whole ticks, so the thread's own exact clock bounds it.
                    double absentNs = turn.rawNs() * turn.operations() - (to.runningNs - from.runningNs);
                    return turn.less(Math.min(absentNs, to.deniedNs - from.deniedNs));
                }))
                .orElse(turn);
    }

    private Optional<Reading> read() {
        return files.firstLine(threads.get(0) + "/schedstat")
                .map(line -> line.split(" ", -1))
                .flatMap(own -> Optional.ofNullable(ProcessorTime.read(files).get(processors.get(0)))
                        .map(processor -> new Reading(
                                Double.parseDouble(own[0]), Double.parseDouble(own[1]) + processor.stolenNs())));
    }
}

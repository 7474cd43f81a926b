package dev.tare.jmh.internal.launcher.paired;

import dev.tare.core.internal.pacing.Turn;
import dev.tare.core.internal.system.SystemFiles;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Takes out of a turn the time for which its thread was ready to run, and the hypervisor or another thread had its
 * processor. A thread that sleeps, blocks or waits for a collection is not ready, so that time stays in.
 *
 * @param thread the kernel's folder for a fork's only benchmark thread
 * @param processor the one that it is confined to
 */
record StolenTime(SystemFiles files, String thread, int processor) {
    private static final int STEAL_FIELD = 8;
    private static final double TICK_NS = 1e7;

    /** Running totals: the thread's time on its processor, and the time for which others had that. */
    private record Reading(double runningNs, double deniedNs) {}

    Turn without(Supplier<Turn> take) {
        Optional<Reading> before = read();
        Turn turn = take.get();
        return before.flatMap(from -> read().map(to -> {
                    // The hypervisor's share comes in whole ticks, so the thread's own exact clock bounds it.
                    double absentNs = turn.rawNs() * turn.operations() - (to.runningNs - from.runningNs);
                    return turn.less(Math.min(absentNs, to.deniedNs - from.deniedNs));
                }))
                .orElse(turn);
    }

    private Optional<Reading> read() {
        String label = "cpu" + processor + " ";
        return files.firstLine(thread + "/schedstat")
                .map(line -> line.split(" ", -1))
                .flatMap(own -> files.lines("proc/stat").stream()
                        .filter(line -> line.startsWith(label))
                        .map(line -> line.split(" ", -1))
                        .filter(fields -> fields.length > STEAL_FIELD)
                        .findFirst()
                        .map(fields -> new Reading(
                                Double.parseDouble(own[0]),
                                Double.parseDouble(own[1]) + TICK_NS * Double.parseDouble(fields[STEAL_FIELD]))));
    }
}

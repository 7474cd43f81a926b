package dev.tare.core.internal.counting;

import java.io.Serializable;

/**
 * What the threads did between two of Callgrind's dumps.
 *
 * @param calls of the benchmark method
 * @param windows the times that counting was turned on and off again
 * @param loopTurns the turns of JMH's loop that fell inside a window
 */
public record CountedRound(long calls, long windows, long loopTurns) implements Serializable {
    /** The counts of one call, less the cost of an empty {@code window} and an empty {@code loopTurn}. */
    public Counts perCall(Counts counted, Counts window, Counts loopTurn) {
        return counted.plus((double) -windows, window)
                .plus((double) -loopTurns, loopTurn)
                .over((double) calls);
    }
}

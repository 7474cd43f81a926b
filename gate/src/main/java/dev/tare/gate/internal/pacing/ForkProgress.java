package dev.tare.gate.internal.pacing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The turns that one fork has taken so far. */
final class ForkProgress {
    /** A long turn may hold a calibration. Short ones share theirs, so it is no reason to lengthen them. */
    private static final double CALIBRATION_NS = 15e6;

    private final Function<Step, Turn> turns;
    final SteadyState state = new SteadyState();
    final List<Turn> warmUp = new ArrayList<>();
    final List<Turn> measured = new ArrayList<>();
    private final List<Double> overrunsNs = new ArrayList<>();
    boolean done;

    ForkProgress(Function<Step, Turn> turns) {
        this.turns = turns;
    }

    /** Takes a turn. One of warm-up counts toward the steady state only if it is {@code watched}. */
    void take(Step step, boolean watched) {
        Turn turn = turns.apply(step);
        done = turn.last();
        if (turn.measured()) {
            measured.add(turn);
        } else {
            warmUp.add(turn);
            if (watched) {
                state.add(turn);
            }
            overrunsNs.add(turn.elapsedNs() - turn.lengthNs() - CALIBRATION_NS);
        }
    }

    /** The lesser of the last two overruns, since the first holds the trial's set-up and some a calibration. */
    double overheadNs() {
        int count = overrunsNs.size();
        return count < 2 ? 0 : Math.min(overrunsNs.get(count - 1), overrunsNs.get(count - 2));
    }
}

package dev.tare.jmh.internal.probe;

import dev.tare.core.internal.model.ProfilerFigures;
import dev.tare.core.internal.stats.Summary;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One block of each kind. The times are per call, less those of the empty windows.
 *
 * @param calls in each block of windows
 * @param loopCalls in the loop, if that holds nothing but the calls, and otherwise 0
 */
record AnchoredRound(int calls, int loopCalls, double anchoredNs, double plainNs, double loopNs) {
    private static final int STRETCHES = 5;

    /**
     * The typical call is that of the median round, since one interruption would move a mean by more than the error
     * that is being removed.
     */
    static ProfilerFigures.AnchoredLaunch summary(List<AnchoredRound> rounds) {
        AnchoredRound typical = new AnchoredRound(
                0,
                0,
                median(rounds, AnchoredRound::anchoredNs),
                median(rounds, AnchoredRound::plainNs),
                median(rounds, AnchoredRound::loopNs));
        int size = rounds.size();
        double[] stretches = IntStream.range(0, STRETCHES)
                .mapToDouble(i -> typical.excessNs(rounds.subList(i * size / STRETCHES, (i + 1) * size / STRETCHES)))
                .toArray();
        return new ProfilerFigures.AnchoredLaunch(
                typical.anchoredNs,
                typical.plainNs,
                typical.loopNs,
                typical.excessNs(rounds),
                Summary.median(stretches));
    }

    private static double median(List<AnchoredRound> rounds, ToDoubleFunction<AnchoredRound> figure) {
        return Summary.median(rounds.stream().mapToDouble(figure).toArray());
    }

    /** By how much the mean call of some rounds exceeds that of this one. */
    private double excessNs(List<AnchoredRound> rounds) {
        double sumNs = 0;
        double all = 0;
        for (AnchoredRound round : rounds) {
            sumNs += round.calls * (round.anchoredNs - anchoredNs + round.plainNs - plainNs)
                    + round.loopCalls * (round.loopNs - loopNs);
            all += 2 * round.calls + round.loopCalls;
        }
        return sumNs / all;
    }
}

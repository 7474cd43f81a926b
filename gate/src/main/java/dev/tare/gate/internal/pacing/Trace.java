package dev.tare.gate.internal.pacing;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The turns of one fork.
 *
 * @param steady whether it was in its steady state while it was measured
 */
public record Trace(List<Turn> warmUp, List<Turn> measured, boolean steady) {
    public Trace {
        warmUp = List.copyOf(warmUp);
        measured = List.copyOf(measured);
    }

    /** The measured turns without the trial's set-up and teardown, which JMH runs in its first and last iteration. */
    public List<Turn> withoutTrialFixtures() {
        int from = warmUp.isEmpty() ? 1 : 0;
        return measured.size() - 1 > from ? measured.subList(from, measured.size() - 1) : measured;
    }

    /** The iterations that the fork ran, at the length of the last of each kind. */
    public Schedule schedule() {
        long iterationNs = measured.get(measured.size() - 1).lengthNs();
        return new Schedule(
                warmUp.size(),
                warmUp.isEmpty() ? iterationNs : warmUp.get(warmUp.size() - 1).lengthNs(),
                measured.size(),
                iterationNs);
    }

    public double warmUpNs() {
        return Turn.activity(warmUp).wallNs();
    }

    /**
     * The logarithm of the mean cost in each of {@code count} consecutive parts of some turns. There must be at least
     * as many turns as parts.
     */
    public static double[] logCosts(List<Turn> turns, int count) {
        return IntStream.range(0, count)
                .mapToObj(part -> turns.subList(part * turns.size() / count, (part + 1) * turns.size() / count))
                .mapToDouble(part -> Math.log(Turn.perOperation(part, Turn::costNs)))
                .toArray();
    }

    /** The rounds to go by: the steady ones if they are at least two and the majority, and otherwise all. */
    public static <T> List<T> usable(List<T> rounds, Predicate<T> steady) {
        List<T> good = rounds.stream().filter(steady).toList();
        return good.size() >= 2 && 2 * good.size() > rounds.size() ? good : rounds;
    }

    /** The same fork as if its warm-up had lasted until the last third of its measured turns. */
    public Trace lastThird() {
        int from = 2 * measured.size() / 3;
        return new Trace(
                Stream.concat(warmUp.stream(), measured.subList(0, from).stream())
                        .toList(),
                measured.subList(from, measured.size()),
                steady);
    }
}

package dev.tare.jmh.internal.host.anchor;

/**
 * How many launches with anchored windows a benchmark gets, and how long each is. They take a fixed share of its forks'
 * time.
 */
record AnchorLaunches(int count, long warmUpMillis, long measureMillis) {
    static final long MOST_WARM_UP_MILLIS = 1_000;

    private static final double SHARE_OF_FORKS = 0.1;
    private static final long START_MILLIS = 300;
    private static final long LEAST_WARM_UP_MILLIS = 120;
    private static final long LEAST_MEASURE_MILLIS = 120;
    private static final long MOST_SPARE_MILLIS = 6_000;

    /**
     * A benchmark with several forks gets at least two launches, so that it can be compared with another run.
     *
     * @param compileMillis how long the JIT needs to see enough calls
     */
    static AnchorLaunches plan(int most, int forks, double forkMillis, long compileMillis) {
        long warmUp = Math.max(LEAST_WARM_UP_MILLIS, compileMillis);
        long shortest = START_MILLIS + warmUp + LEAST_MEASURE_MILLIS;
        long budget = Math.round(SHARE_OF_FORKS * forks * forkMillis);
        int count = (int) Math.min(most, Math.max(Math.min(2, forks), budget / shortest));
        long spare = Math.min(MOST_SPARE_MILLIS, Math.max(0, budget / count - shortest));
        return new AnchorLaunches(count, warmUp + spare / 2, LEAST_MEASURE_MILLIS + spare / 2);
    }

    /** The launches are spread between the forks, so that both see the same changes in the machine's speed. */
    int dueAfter(int forksDone, int forks) {
        return count * Math.min(forksDone, forks) / forks;
    }
}

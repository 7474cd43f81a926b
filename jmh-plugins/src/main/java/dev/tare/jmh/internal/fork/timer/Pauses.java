package dev.tare.jmh.internal.fork.timer;

/**
 * What one thread's timer did inside the measured loop. The loop's own start and end are not seen, so the record runs
 * from the first stop or start to the last, and says in which state the timer was on either side.
 *
 * @param spanNs the time from the first event to the last
 * @param pausedNs the part of that span that is to be left out
 * @param lead the stretch before the first event
 * @param trail the stretch after the last event
 * @param acrossFixture whether a pause began in the benchmark and ended in a fixture, or the other way round
 */
public record Pauses(
        long spanNs, long pausedNs, long stops, long resets, Edge lead, Edge trail, boolean acrossFixture) {
    /** How late a thread may be in starting or ending its loop, beyond the call that it has to finish first. */
    private static final double SCHEDULING_NS = 2e6;

    /**
     * A stretch between an event and an end of the loop.
     *
     * @param longestNs its length at most: up to the last that the timer saw before the loop, or the first after it
     */
    public record Edge(boolean running, long longestNs) {}

    /** The length of a loop, and the part of it for which the timer ran. */
    public record Split(double loopNs, double runningNs) {}

    /** Whether the timer ran throughout. */
    public boolean isEmpty() {
        return stops == 0 && resets == 0 && lead.running() && trail.running();
    }

    /** The running stretches, each of which lies in one clock window. */
    public long stretches() {
        return stops + (trail.running() ? 1 : 0);
    }

    /** Splits a loop whose length is known. */
    public Split of(double loopNs) {
        return new Split(loopNs, (double) (spanNs - pausedNs) + runningEdgesNs(loopNs - spanNs, 0));
    }

    /**
     * Splits a loop of which JMH tells only the mean time of a call. It holds whole calls, and lasts about the
     * iteration time, give or take a call.
     *
     * <p>Where pauses fill 99% of the loop, an error of 1% in its length would be all of the answer. So if the length
     * is in doubt by more than a running stretch lasts, the two edges are taken to add up to one ordinary stretch.
     */
    public Split ofAbout(double iterationNs, double callNs) {
        double innerNs = (double) (spanNs - pausedNs);
        double doubtNs = callNs + SCHEDULING_NS;
        double longestNs = (double) (spanNs + lead.longestNs() + trail.longestNs());
        double calls = Math.max(Math.ceil(spanNs / callNs - 0.25), Math.ceil(iterationNs / callNs - 1));
        double loopNs = Math.min(longestNs, Math.max((double) spanNs, Math.max(1, calls) * callNs));
        double edgesNs = loopNs - spanNs;
        // Pauses that bunch together leave edges far longer than their stretches, and beyond any doubt.
        if (lead.running() && trail.running() && stops > 1 && edgesNs < 10 * doubtNs) {
            double stretchNs = innerNs / (stops - 1);
            if (stretchNs < doubtNs) {
                return new Split(spanNs + stretchNs, innerNs + stretchNs);
            }
        }
        return new Split(loopNs, innerNs + runningEdgesNs(edgesNs, doubtNs));
    }

    /** Where only one edge runs, it gets no more than the other cannot have taken. */
    private double runningEdgesNs(double edgesNs, double doubtNs) {
        if (lead.running() == trail.running()) {
            return lead.running() ? edgesNs : 0;
        }
        Edge stopped = lead.running() ? trail : lead;
        return Math.max(0, edgesNs - stopped.longestNs() - doubtNs);
    }
}

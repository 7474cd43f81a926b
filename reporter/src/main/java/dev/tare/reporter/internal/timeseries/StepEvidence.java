package dev.tare.reporter.internal.timeseries;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** What the two runs on either side of a step say about its cause, besides their values. */
public enum StepEvidence {
    NONE(""),
    SAME_CODE("The runs before and after it measured the same code, so the machine or the JVM is the cause."),
    BETWEEN_JOBS("Each job here measures a commit and its parent, and this step lies between two jobs. The machine is a"
            + " likely cause, unless it is a commit that no job measured."),
    WITHIN_JOB("One job measured both the commit and its parent, so the machine is not a likely cause.");

    /** A job stores its runs within this time of each other. */
    private static final Duration ONE_JOB = Duration.ofMinutes(2);

    private final String note;

    StepEvidence(String note) {
        this.note = note;
    }

    public String note() {
        return note;
    }

    public boolean pointsToTheMachine() {
        return this == SAME_CODE || this == BETWEEN_JOBS;
    }

    static StepEvidence of(List<StoredValue> points, int index) {
        StoredValue before = points.get(index - 1);
        StoredValue after = points.get(index);
        long together = IntStream.range(1, points.size())
                .filter(i -> isOneJob(points.get(i - 1), points.get(i)))
                .count();
        // In a history of pairs, every second neighbour is of the same job.
        boolean paired = Math.abs((double) together / (points.size() - 1) - 0.5) < 0.15;
        if (paired && isOneJob(before, after)) {
            return WITHIN_JOB;
        }
        boolean named = points.stream().anyMatch(point -> !point.commit().equals(after.commit()));
        if ((named && before.commit().equals(after.commit()) && !after.commit().equals("unknown"))
                || (!after.tree().isEmpty() && after.tree().equals(before.tree()))) {
            return SAME_CODE;
        }
        return paired ? BETWEEN_JOBS : NONE;
    }

    /** The parent may go by a name such as {@code 700339fd~1}. */
    private static boolean isOneJob(StoredValue first, StoredValue second) {
        String child = first.commit().replaceFirst("(~1?|\\^1?)$", "");
        return (!child.equals(first.commit()) && second.commit().startsWith(child))
                || (!first.commit().equals(second.commit())
                        && Duration.between(first.time(), second.time()).abs().compareTo(ONE_JOB) < 0);
    }
}

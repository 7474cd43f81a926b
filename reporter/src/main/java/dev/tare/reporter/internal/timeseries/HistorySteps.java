package dev.tare.reporter.internal.timeseries;

import dev.tare.core.internal.text.Words;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The lasting steps of a whole history, by the commit that they came with, the newest first. */
public record HistorySteps(List<Timeline> timelines, List<AtCommit> commits) {
    private static final int FEWEST_TOGETHER = 3;

    /** Noise moves a step by up to this many runs. */
    private static final int NEARBY = 2;

    /** The steps at one commit.
     *
     * @param together how many benchmarks stepped in one direction at about that time
     * @param measured how many were measured then
     */
    public record AtCommit(String commit, Instant time, List<LastingStep> steps, long together, long measured) {

        public boolean isMachineLikely() {
            return steppedTogether() || evidence().pointsToTheMachine();
        }

        private boolean steppedTogether() {
            return together >= FEWEST_TOGETHER && 2 * together > measured && evidence() != StepEvidence.WITHIN_JOB;
        }

        private StepEvidence evidence() {
            return steps.get(0).evidence();
        }

        /** What is known about the cause; empty if it is likely the code, as far as other series show. */
        public String note() {
            if (evidence() != StepEvidence.NONE) {
                return evidence().note();
            }
            if (steppedTogether()) {
                return together + " of " + measured
                        + " benchmarks stepped together, so the machine or the JVM is a likely cause.";
            }
            return measured < FEWEST_TOGETHER
                            && together == measured
                            && steps.get(0).timeline().isScore()
                    ? "No other series stayed level then, so this history cannot tell the code from the machine."
                    : "";
        }
    }

    public static HistorySteps of(List<Timeline> timelines) {
        List<LastingStep> steps = timelines.parallelStream()
                .flatMap(timeline -> timeline.steps().stream())
                .toList();
        return new HistorySteps(
                timelines,
                steps.stream()
                        .collect(Collectors.groupingBy(
                                step -> step.first().commit(), LinkedHashMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .map(own -> atCommit(own, steps, timelines))
                        .sorted(Comparator.comparing(AtCommit::time).reversed())
                        .toList());
    }

    public List<LastingStep> steps() {
        return commits.stream().flatMap(commit -> commit.steps.stream()).toList();
    }

    public String summary() {
        long stepped = steps().stream()
                .map(step -> step.timeline().describe())
                .distinct()
                .count();
        return (commits.isEmpty()
                        ? "No lasting step"
                        : Words.count(steps().size(), "lasting step") + " at " + Words.count(commits.size(), "commit"))
                + ", in " + (commits.isEmpty() ? "" : stepped + " of ") + timelines.size() + " series.";
    }

    private static AtCommit atCommit(List<LastingStep> own, List<LastingStep> all, List<Timeline> timelines) {
        StoredValue first = own.get(0).first();
        long together = all.stream()
                .filter(step -> step.timeline().isScore()
                        && spans(step.timeline().points(), step.index() - NEARBY, step.index() + NEARBY, first.time()))
                .collect(Collectors.partitioningBy(
                        LastingStep::isWorse,
                        Collectors.mapping(step -> step.timeline().describe(), Collectors.toSet())))
                .values()
                .stream()
                .mapToLong(Set::size)
                .max()
                .orElse(0);
        return new AtCommit(
                first.commit(),
                first.time(),
                own.stream()
                        .sorted(Comparator.comparingDouble(step -> -step.ratio().score()))
                        .toList(),
                together,
                timelines.stream()
                        .filter(timeline ->
                                timeline.isScore() && spans(timeline.points(), 1, Integer.MAX_VALUE, first.time()))
                        .count());
    }

    private static boolean spans(List<StoredValue> points, int from, int to, Instant time) {
        return from < points.size()
                && !time.isBefore(points.get(Math.max(0, from)).time())
                && !time.isAfter(points.get(Math.min(points.size() - 1, to)).time());
    }
}

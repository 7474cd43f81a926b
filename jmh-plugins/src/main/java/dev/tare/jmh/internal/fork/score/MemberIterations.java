package dev.tare.jmh.internal.fork.score;

import dev.tare.core.internal.model.Scale;
import dev.tare.jmh.internal.fork.timer.TimerReading;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/** Splits an iteration's result by member. JMH counts operations only in all, so they are shared out by speed. */
final class MemberIterations {
    private MemberIterations() {}

    static List<MemberIteration> of(
            IterationResult result, List<GroupMember> members, Map<Integer, List<TimerReading>> readings) {
        BenchmarkParams benchmark = result.getBenchmarkParams();
        boolean singleShot = benchmark.getMode() == Mode.SingleShotTime;
        int batchSize = result.getParams().getBatchSize();
        int operationsPerCall = ClockWindows.operationsPerCall(benchmark);
        MemberIteration.Loop loop = new MemberIteration.Loop(
                singleShot ? 0 : result.getParams().getTime().convertTo(TimeUnit.NANOSECONDS),
                (double) batchSize / operationsPerCall,
                // JMH rounds the count down to whole batches.
                singleShot || (benchmark.getThreads() == 1 && batchSize == 1),
                singleShot || (members.size() == 1 && batchSize == 1),
                benchmark.getMode() != Mode.Throughput && !singleShot);

        double totalRate = 0;
        boolean fixtures = false;
        for (GroupMember member : members) {
            totalRate += rate(costs(result, member));
            fixtures |= member.invocationFixture();
        }
        List<MemberIteration> iterations = new ArrayList<>();
        for (GroupMember member : members) {
            List<Double> costs = costs(result, member);
            double operations;
            if (singleShot) {
                operations = (double) operationsPerCall * member.threads();
            } else if (fixtures && members.size() > 1) {
                // The cost of a member with a fixture leaves the fixture out, and so tells nothing of its speed.
                operations = member.invocationFixture() ? Double.NaN : loop.iterationNs() * rate(costs);
            } else {
                operations = Math.max(1, result.getMetadata().getMeasuredOps()) * (rate(costs) / totalRate);
            }
            iterations.add(new MemberIteration(
                    member, costs, operations, loop, readings.getOrDefault(member.index(), List.of())));
        }
        return iterations;
    }

    private static List<Double> costs(IterationResult result, GroupMember member) {
        Scale scale = Scale.of(result.getScoreUnit(), 1).orElseThrow();
        List<Double> costs = new ArrayList<>();
        for (Result<?> thread : member.name().isEmpty()
                ? result.getRawPrimaryResults()
                : result.getRawSecondaryResults().get(member.name())) {
            costs.add(scale.costNs(thread.getScore()));
        }
        return costs;
    }

    private static double rate(List<Double> costsNs) {
        double rate = 0;
        for (double costNs : costsNs) {
            // Sample mode can round a cost down to zero.
            rate += 1 / Math.max(costNs, 1e-3);
        }
        return rate;
    }
}

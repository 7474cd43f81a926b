package dev.tare.gate.internal.launcher.count;

import dev.tare.jmh.internal.exchange.Coverage;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.WorkCount;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the probes of the two sides gave for one benchmark. */
public record CountedRow(ProbeAnswer base, ProbeAnswer next) {
    static final ProbeAnswer NOT_BEGUN = ProbeAnswer.failed(ProbeAnswer.NO_TIME);

    public static final CountedRow NONE = new CountedRow(NOT_BEGUN, NOT_BEGUN);

    /** The counts of the sides that have one, the base's first. */
    public List<WorkCount> counts() {
        return Stream.of(base, next)
                .flatMap(answer -> answer.as(WorkCount.class).stream())
                .toList();
    }

    /** Empty unless both sides were counted. */
    public Optional<WorkDifference> difference() {
        return base.as(WorkCount.class)
                .flatMap(before -> next.as(WorkCount.class).map(after -> WorkDifference.of(before, after)));
    }

    /** All that either side was seen to run and to open. */
    public Coverage coverage() {
        return new Coverage(union(Coverage::methods), union(Coverage::indirect), union(Coverage::opened));
    }

    /** Whether a side went wrong, and did not only lack the time. */
    public boolean hasFailed() {
        return base.isFailure() || next.isFailure();
    }

    public boolean isTooSlow() {
        return base.isTooSlow() || next.isTooSlow();
    }

    /** Why there is no {@link #difference}, as a clause. */
    public String problem() {
        if (base.problem().equals(next.problem())) {
            return next.problem();
        }
        return next.isFailure() || (!next.problem().isEmpty() && !base.isFailure())
                ? "on the new side, " + next.problem()
                : "on the base, " + base.problem();
    }

    private Set<String> union(Function<Coverage, Set<String>> part) {
        return counts().stream()
                .flatMap(count -> part.apply(count.coverage()).stream())
                .collect(Collectors.toSet());
    }
}

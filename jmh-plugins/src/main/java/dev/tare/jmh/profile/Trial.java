package dev.tare.jmh.profile;

import dev.tare.core.internal.calibration.Calibration;
import dev.tare.jmh.internal.timing.Account;
import dev.tare.jmh.internal.timing.Gate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/** One benchmark in one fork, as the timer profiler sees it. */
final class Trial {
    private final BenchmarkParams benchmark;
    private final List<Member> members;
    private final Yardsticks yardsticks = new Yardsticks();
    private final Set<String> warnings = new HashSet<>();

    Trial(BenchmarkParams benchmark) {
        this.benchmark = benchmark;
        if (benchmark.getForks() == 0) {
            warn("with -f 0 the clock is calibrated in the host JVM. Measure with forks.");
        }
        List<Member> found;
        try {
            found = Member.of(benchmark);
        } catch (ClassNotFoundException | LinkageError | SecurityException e) {
            warn("cannot see the fixtures of " + benchmark.getBenchmark() + ", so its score stays uncorrected: " + e);
            found = List.of();
        }
        this.members = found;
    }

    /** How far the timers of each member can rely on JMH's flags. */
    Map<Integer, Gate.Doubt> doubts() {
        boolean timed = benchmark.getMode() != Mode.SingleShotTime;
        Map<Integer, Gate.Doubt> doubts = new HashMap<>();
        for (Member member : members) {
            doubts.put(
                    member.index(),
                    new Gate.Doubt(timed && benchmark.getThreads() > 1, timed, member.invocationFixture()));
        }
        return doubts;
    }

    List<Result<?>> figures(IterationResult result, Calibration clock, Map<Integer, List<Account>> accounts) {
        if (members.isEmpty()) {
            return List.of();
        }
        List<Shift> shifts = Shifts.of(result, members, accounts);
        Sheet sheet = new Sheet(result, clock, yardsticks);
        for (Shift shift : shifts) {
            shift.unsupported(benchmark.getMode() == Mode.SampleTime).ifPresent(reason -> {
                warn(reason.observation() + " " + reason.advice());
                sheet.refuse(shift, reason);
            });
        }
        return sheet.complete(shifts);
    }

    private void warn(String message) {
        if (warnings.add(message)) {
            System.err.println("WARNING: Tare: " + message);
        }
    }
}

package dev.tare.jmh.internal.timing;

import java.util.stream.IntStream;
import org.openjdk.jmh.infra.Control;

/** Stands in for JMH's iteration around a ledger, on a clock that only the test moves. */
public final class Bench {
    public final Ledger ledger = new Ledger(() -> this.now);
    private long now;
    private long loopNs;

    public void pass(long ns) {
        now += ns;
    }

    /** The length of the last measured loop. */
    public long loopNs() {
        return loopNs;
    }

    /** One iteration on one thread. */
    public Account run(int calls, Runnable call) {
        return run(Gate.Doubt.NONE, 0, calls, () -> {}, call);
    }

    /** One iteration with {@code extra} calls on either side of the loop, after another thread has set the flags. */
    public Account run(Gate.Doubt doubt, int extra, int calls, Runnable fixture, Runnable call) {
        Control control = new Control();
        ledger.open(new Gate(control, doubt));
        pass(1_000);
        control.startMeasurement = true;
        IntStream.range(0, extra).forEach(i -> call.run());
        long start = now;
        work_avgt_jmhStub(control, calls, fixture, call);
        loopNs = now - start;
        IntStream.range(0, extra).forEach(i -> call.run());
        pass(1_000);
        return ledger.close().orElseThrow();
    }

    /** Named as JMH names its loops, which is how the gate knows them. */
    private static void work_avgt_jmhStub(Control control, int calls, Runnable fixture, Runnable call) {
        for (int i = 0; i < calls; i++) {
            control.stopMeasurement = i == calls - 1;
            fixture.run();
            work(call);
        }
    }

    private static void work(Runnable call) {
        call.run();
    }
}

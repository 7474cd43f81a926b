package dev.tare.jmh.internal.fork.timer;

import java.util.stream.IntStream;
import org.openjdk.jmh.infra.Control;

/** Stands in for JMH's iteration around a ledger, on a clock that only the test moves. */
public final class FakeThread {
    public final ThreadTimer timer = new ThreadTimer(() -> this.now);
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
    public TimerReading run(int calls, Runnable call) {
        return run(MeasuredLoop.Uncertainty.NONE, 0, calls, () -> {}, call);
    }

    /** One iteration with {@code extra} calls on either side of the loop, after another thread has set the flags. */
    public TimerReading run(
            MeasuredLoop.Uncertainty uncertainty, int extra, int calls, Runnable fixture, Runnable call) {
        Control control = new Control();
        timer.open(new MeasuredLoop(control, uncertainty));
        pass(1_000);
        control.startMeasurement = true;
        IntStream.range(0, extra).forEach(i -> call.run());
        long start = now;
        work_avgt_jmhStub(control, calls, fixture, call);
        loopNs = now - start;
        IntStream.range(0, extra).forEach(i -> call.run());
        pass(1_000);
        return timer.close().orElseThrow();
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

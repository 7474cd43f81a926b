package dev.tare.jmh.internal.fork.timer;

import java.util.Iterator;
import java.util.Optional;
import org.openjdk.jmh.infra.Control;

/**
 * Tells whether a thread is in the loop that JMH measures.
 *
 * <p>To keep the load even, JMH also calls the benchmark before and after that loop, until the other threads have
 * caught up. Its flags do not settle the matter: the start flag is set by the first thread to get there, and the stop
 * flag when the time is up, in the middle of the last call. While they leave doubt, which is for about one call at
 * either end, this looks at the thread's stack.
 */
public final class MeasuredLoop {
    private static final StackWalker STACK = StackWalker.getInstance();
    private static final String LOOP_SUFFIX = "_jmhStub";

    /** So many counts in the last call each get a look. */
    private static final int EXACT = 32;

    /** For every so many further ones, one more is taken on trust before the next look. */
    private static final int TRUST = 8;

    private final Control control;
    private final Uncertainty uncertainty;
    private final Thread owner = Thread.currentThread();
    private boolean entered;
    private boolean left;
    private int lateCounts;
    private int trusted;

    /**
     * What JMH's flags leave in doubt.
     *
     * @param start whether other threads may set the start flag while this one is not yet in the loop
     * @param end whether calls may follow the loop. If not, the stop flag is ignored.
     * @param fixtures whether a pause may be in a per-invocation fixture, which JMH leaves out by itself
     */
    public record Uncertainty(boolean start, boolean end, boolean fixtures) {
        public static final Uncertainty NONE = new Uncertainty(false, false, false);
    }

    /** Makes one for the calling thread, for one iteration. */
    public MeasuredLoop(Control control, Uncertainty uncertainty) {
        this.control = control;
        this.uncertainty = uncertainty;
    }

    /** One that no thread is ever in, for the time between iterations. */
    static MeasuredLoop shut() {
        return new MeasuredLoop(new Control(), Uncertainty.NONE);
    }

    /** Takes a first look at a stack, which loads a good many classes, while nothing is being timed. */
    static void warmUp() {
        STACK.forEach(StackWalker.StackFrame::getMethodName);
    }

    /**
     * Whether a count belongs to the measured loop. A look costs microseconds of timed code here, so it is rationed.
     */
    boolean counts() {
        if (isCertain()) {
            return true;
        }
        if (trusted > 0) {
            trusted--;
            return true;
        }
        boolean inside = isInLoop();
        trusted = inside ? Math.max(0, ++lateCounts - EXACT) / TRUST : 0;
        return inside;
    }

    /** Whether the thread is in the measured loop, its per-invocation fixtures included. */
    boolean isInLoop() {
        if (isCertain()) {
            return true;
        }
        if (left || !control.startMeasurement) {
            return false;
        }
        boolean doubtful = (uncertainty.start() && !entered) || (uncertainty.end() && control.stopMeasurement);
        boolean inside = !doubtful || calledByLoop().isPresent();
        left = entered && !inside;
        entered |= inside;
        return inside;
    }

    /** Whether JMH's own clock is running for this thread. */
    boolean isTimed() {
        return isInLoop() && (!uncertainty.fixtures() || calledByLoop().orElse(false));
    }

    boolean hasFixtures() {
        return uncertainty.fixtures();
    }

    void checkThread() {
        if (!owner.equals(Thread.currentThread())) {
            throw new IllegalStateException("A Timer and its Inputs belong to one thread. Keep them in a"
                    + " @State(Scope.Thread), or take the Timer as an argument of the benchmark.");
        }
    }

    private boolean isCertain() {
        return entered && (!control.stopMeasurement || !uncertainty.end());
    }

    /** Empty outside JMH's loop. Inside, whether the loop is calling the benchmark method, after which it is named. */
    private static Optional<Boolean> calledByLoop() {
        return STACK.walk(frames -> {
            String callee = "";
            for (Iterator<StackWalker.StackFrame> stack = frames.iterator(); stack.hasNext(); ) {
                String method = stack.next().getMethodName();
                if (method.endsWith(LOOP_SUFFIX)) {
                    int mode = method.lastIndexOf('_', method.length() - LOOP_SUFFIX.length() - 1);
                    return Optional.of(callee.equals(method.substring(0, mode)));
                }
                callee = method;
            }
            return Optional.empty();
        });
    }
}

package dev.tare.core.internal.wire;

import dev.tare.core.internal.counting.CountFlaw;
import dev.tare.core.internal.model.JvmActivity;
import dev.tare.core.internal.model.Unanchored;
import dev.tare.core.internal.model.Unsupported;
import java.util.Locale;

/**
 * The labels of the secondary results through which the profilers speak. They are stored in users' files, so none may
 * change its meaning.
 */
public final class Labels {
    public static final String PREFIX = "tare.";

    public static final String READ = "tare.clock.read";
    public static final String STEP = "tare.clock.step";
    public static final String WINDOW = "tare.clock.window";
    public static final String ERROR = "tare.clock.error";
    public static final String HIDDEN = "tare.clock.hidden";

    /** The most that an empty benchmark method would cost, in ns/op. */
    public static final String EMPTY = "tare.empty";

    /** The processors that the fork could keep busy: their number, or the container's quota if that is less. */
    public static final String CPUS = "tare.cpus";

    /** The length of an iteration, in ms. The next four are the other parts of its {@link JvmActivity}. */
    public static final String WALL = "tare.jvm.wall";

    public static final String COMPILING = "tare.jvm.compiling";
    public static final String FAULTS = "tare.jvm.faults";
    public static final String GROWTH = "tare.jvm.growth";
    public static final String KERNEL = "tare.jvm.kernel";

    /** Clock windows inside the score, per operation. */
    public static final String WINDOWS = "tare.timer.windows";

    /** The threads that ran a group member. */
    public static final String THREADS = "tare.timer.threads";

    /** The most, in ns/op, that JMH's whole-nanosecond samples can have lost to rounding down. */
    public static final String ROUNDING = "tare.timer.rounding";

    /** The part of a sample-mode mean, in ns/op, that comes from lone slow samples, which JMH may overweight. */
    public static final String TAIL = "tare.timer.tail";

    /** What choosing the calls to sample may add to a sample, in ns/op. */
    public static final String SAMPLER = "tare.timer.sampler";

    /** What the windows cost, in ns/op. */
    public static final String BIAS = "tare.timer.bias";

    /** The part of the raw cost, in ns/op, for which the timer was stopped or which a reported duration replaces. */
    public static final String PAUSED = "tare.timer.paused";

    /** The number of the {@link Unsupported} reason for which there is no corrected score. */
    public static final String UNSUPPORTED = "tare.timer.unsupported";

    /** What the labels of the timer's metrics start with. Reports show them without it. */
    public static final String METRIC = "tare.metric";

    /** The precision that the run was asked for, as a fraction. */
    public static final String PRECISION = "tare.precision.target";

    /** The forks of such a run that were not steady when their measurement began. */
    public static final String UNSETTLED = "tare.precision.unsettled";

    /** The longest warm-up of those forks, in seconds. */
    public static final String WARM_UP = "tare.precision.warmup";

    /** The seconds of warm-up that the benchmark's annotation asks for. */
    public static final String DECLARED_WARM_UP = "tare.precision.declared-warmup";

    /** 1 if Tare turned huge pages on for those forks. */
    public static final String HUGE_PAGES = "tare.precision.huge-pages";

    /** The difference between the highest and the lowest of a metric's repeated counts. Its name follows. */
    public static final String COUNT_RANGE = "tare.icount.range";

    /** The version of the weights of the metric {@code work}. Without that metric, it says that counting failed. */
    public static final String WORK_WEIGHTS = "tare.work.weights";

    /** A method's share of the counted work. Its name follows, after a space. */
    public static final String WORK_SHARE = "tare.work.share";

    /** Something that is wrong with the counts. Its name follows. */
    public static final String COUNT_FLAW = "tare.icount.flaw";

    /** What starting a process costs, in ns. Its presence marks the result of a whole program. */
    public static final String START = "tare.exec.start";

    /** How far, in ns, the start of the real program may lie from that. */
    public static final String START_ERROR = "tare.exec.error";

    /** What the labels of the experiment with anchored windows start with. */
    public static final String ANCHOR = "tare.anchor";

    /** The score by anchored windows. */
    public static final String ANCHORED = "tare.anchored";

    /** One launch's ns/op in anchored windows. The number of the launch follows, from 1. */
    public static final String ANCHORED_COST = "tare.anchor.cost";

    /** What a call and its fixtures cost in that launch in a loop with no windows. */
    public static final String LOOP_COST = "tare.anchor.loop";

    /** The same launch's ns/op in plain windows. */
    public static final String PLAIN_COST = "tare.anchor.plain";

    /** By how many ns/op that launch's mean exceeds its median. */
    public static final String EXCESS = "tare.anchor.excess";

    /** The part of that excess which most stretches of the launch have. */
    public static final String RECURRING = "tare.anchor.recurring";

    /** Present if the launches' loop held nothing of note but the calls. */
    public static final String BARE_LOOP = "tare.anchor.bare-loop";

    /** The score that a plain loop would give. */
    public static final String IN_LOOP = "tare.in-loop";

    /** The number of the {@link Unanchored} reason for which there was no launch. */
    public static final String UNANCHORED = "tare.anchor.skipped";

    /** The share of the threads' time for which they were blocked outside the timed code. */
    public static final String BLOCKED = "tare.timer.blocked";

    /** The share of the threads' time for which they could have run, and had no processor. */
    public static final String STARVED = "tare.timer.starved";

    public static final String CORRECTED = "tare.corrected";

    /** In a JMH file whose scores are corrected, the original of a metric. Its presence marks such a file. */
    public static final String RAW = "tare.raw";

    private Labels() {}

    /** The label of a figure for one member of a group. The benchmark as a whole is the member {@code ""}. */
    public static String of(String label, String member) {
        return member.isEmpty() ? label : label + "." + member;
    }

    static String of(CountFlaw flaw) {
        return of(COUNT_FLAW, flaw.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    static String ofLaunch(String label, int launch, String member) {
        return of(label + "." + (launch + 1), member);
    }
}

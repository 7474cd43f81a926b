package dev.tare.jmh.internal.probe.work;

import java.util.IdentityHashMap;
import java.util.Set;

/** The counts that some threads have made since they were last taken. */
public final class Tally {
    private final IdentityHashMap<CountedMethod, long[]> counts = new IdentityHashMap<>();
    private boolean helped;

    private Tally() {}

    /** Takes the counts of all threads that work for the benchmark, and sets them to zero. */
    public static Tally take(WorkRewriter rewriter) {
        Tally tally = new Tally();
        for (ThreadCounter thread : WorkCounter.threads()) {
            for (int i = 0; thread.role != ThreadCounter.IGNORED && i < thread.entered; i++) {
                MethodCounter method = thread.methods[i];
                long[] sum = null;
                for (int at = 0; method != null && at < method.counts.length; at++) {
                    long count = method.counts[at];
                    if (count != 0) {
                        method.counts[at] = 0;
                        sum = sum != null
                                ? sum
                                : tally.counts.computeIfAbsent(
                                        rewriter.method(method.method), first -> new long[method.counts.length]);
                        sum[at] += count;
                        tally.helped |=
                                thread.role == ThreadCounter.HELPER && at % ThreadCounter.PHASES == ThreadCounter.CALL;
                    }
                }
            }
        }
        return tally;
    }

    /** The blocks that helpers have run since the counts were last taken. It rises for as long as they are at work. */
    public static long ofHelpers() {
        long sum = 0;
        for (ThreadCounter thread : WorkCounter.threads()) {
            for (int i = 0; thread.role == ThreadCounter.HELPER && i < thread.entered; i++) {
                MethodCounter method = thread.methods[i];
                for (int at = 0; method != null && at < method.counts.length; at++) {
                    sum += method.counts[at];
                }
            }
        }
        return sum;
    }

    /** The methods that ran in any phase. */
    public Set<CountedMethod> methods() {
        return counts.keySet();
    }

    /** Whether other threads than JMH's did some of a call's work. */
    public boolean isHelped() {
        return helped;
    }

    public long count(CountedMethod method, int slot, int phase) {
        long[] own = counts.get(method);
        return own == null ? 0 : own[slot * ThreadCounter.PHASES + phase];
    }

    public long countInAnyPhase(CountedMethod method, int slot) {
        return count(method, slot, ThreadCounter.CALL)
                + count(method, slot, ThreadCounter.UNTIMED)
                + count(method, slot, ThreadCounter.ONE_OFF);
    }

    public double work(CountedMethod method, int phase) {
        double work = 0;
        for (int slot = 0; slot < method.weights().length; slot++) {
            work += method.weights()[slot] * (double) count(method, slot, phase);
        }
        return work;
    }

    /** The work of the calls with their fixtures and pauses. */
    public double recurringWork() {
        double work = 0;
        for (CountedMethod method : counts.keySet()) {
            work += work(method, ThreadCounter.CALL) + work(method, ThreadCounter.UNTIMED);
        }
        return work;
    }

    /** Whether the benchmark read a clock, on which its work or its input may then depend. */
    public boolean readClock() {
        for (CountedMethod method : counts.keySet()) {
            for (CountedMethod.Site call : method.calls()) {
                long reads = EntropyEdits.isClock(call.owner(), call.name()) ? countInAnyPhase(method, call.slot()) : 0;
                if (reads > (method.jdk() ? count(method, call.slot(), ThreadCounter.ONE_OFF) : 0)) {
                    return true;
                }
            }
        }
        return false;
    }
}

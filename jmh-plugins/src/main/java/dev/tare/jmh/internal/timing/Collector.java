package dev.tare.jmh.internal.timing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.Control;
import org.openjdk.jmh.infra.ThreadParams;

/** Where the workers' timers and the timer profiler meet. JMH gives them no other way to. */
public final class Collector {
    public static final Collector SHARED = new Collector();

    private @Nullable Map<Integer, Gate.Doubt> doubts;
    private final Map<Integer, List<Account>> accounts = new HashMap<>();
    private final Map<ThreadParams, Ledger> ledgers = new WeakHashMap<>();
    private boolean warned;

    private Collector() {}

    /**
     * Called by the profiler before an iteration.
     *
     * @param memberDoubts by the index of a method in its group
     */
    public synchronized void begin(Map<Integer, Gate.Doubt> memberDoubts) {
        doubts = Map.copyOf(memberDoubts);
        accounts.clear();
    }

    /** Called by the profiler after an iteration. Gives the threads' accounts by the index of their method. */
    public synchronized Map<Integer, List<Account>> end() {
        doubts = null;
        return Map.copyOf(accounts);
    }

    /**
     * The ledger of a worker. JMH makes a separate instance of a per-thread state for every argument that asks for one,
     * so a worker may have several timers, and they must all be the same.
     */
    public synchronized Ledger ledger(ThreadParams worker) {
        Gate.warmUp();
        return ledgers.computeIfAbsent(
                worker, first -> new Ledger(Tap.ON ? BatchSize.steadyClock() : System::nanoTime));
    }

    public synchronized Gate gate(Control control, ThreadParams thread) {
        return new Gate(
                control,
                doubts == null ? Gate.Doubt.NONE : doubts.getOrDefault(thread.getSubgroupIndex(), Gate.Doubt.NONE));
    }

    public synchronized void submit(int member, Account account) {
        if (doubts != null) {
            accounts.computeIfAbsent(member, first -> new ArrayList<>()).add(account);
        } else if (!warned && !account.isEmpty()) {
            warned = true;
            System.err.println("WARNING: Tare: TimerProfiler is off, so "
                    + (account.changesTime()
                            ? "JMH's score includes the time for which this benchmark pauses its Timer."
                            : "this benchmark's metrics are not reported.")
                    + " Use tare run, or add -prof dev.tare.jmh.profile.TimerProfiler.");
        }
    }
}

package dev.tare.jmh.internal.probe.sharing;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.sharing.Conflict;
import dev.tare.core.internal.sharing.ConflictFinder;
import dev.tare.core.internal.sharing.MemoryLocation;
import dev.tare.core.internal.sharing.ThreadAccesses;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Watches the measured iterations of a diagnostic run, and finds the conflicts in them. */
public final class ConflictDetector {
    private static final long PAGE_BYTES = 4_096;

    /** Keeps real addresses apart from those of the heap, which are known only up to a constant. */
    private static final long OFF_HEAP = 1L << 50;

    private static final int MOST_UNSEEN = 5;

    private final InstrumentedJvm jvm;
    private final List<ThreadAccesses> touches = new ArrayList<>();
    private final int iterations;
    private final Set<String> unseen = new TreeSet<>();
    private int iteration;
    private int objects;
    private long samples;

    ConflictDetector(InstrumentedJvm jvm, int iterations) {
        this.jvm = jvm;
        this.iterations = iterations;
    }

    public void start() {
        AccessHook.connect(jvm.sampler());
    }

    /** Stops sampling, and notes where the sampled objects are now. They may have moved since, and may move again. */
    public void stop() {
        AccessHook.connect(null);
        IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
        List<Object> holders = new ArrayList<>();
        Map<List<Long>, ThreadAccesses> found = new HashMap<>();
        // Each iteration gets an address range of its own, so that no object seems to lie beside its own past.
        long base = (long) iteration++ << 52;
        for (AccessSampler.ThreadEntries sampled : jvm.sampler().drainAll()) {
            double scale = 1.0 / sampled.accesses() / iterations;
            for (ThreadSamples.Entry entry : sampled.entries()) {
                samples += entry.samples;
                if (Access.kind(entry.kind) == Access.UNSEEN) {
                    unseen.add(jvm.unseenCalls().name(entry.where) + " at " + entry.source);
                    continue;
                }
                if (Access.kind(entry.kind) == Access.OFFSET && entry.offHeap) {
                    MemoryLocation place =
                            MemoryLocation.offHeap(entry.source, entry.where % PAGE_BYTES, Access.length(entry.kind));
                    touches.add(new ThreadAccesses(
                            -iteration,
                            base + OFF_HEAP + entry.where,
                            place,
                            sampled.thread(),
                            scale * entry.reads,
                            scale * entry.writes,
                            entry.samples,
                            entry.source));
                    continue;
                }
                jvm.layout().locate(entry.holder.get(), entry.where, entry.kind).ifPresent(at -> {
                    if (numbers.putIfAbsent(at.holder(), holders.size()) == null) {
                        holders.add(at.holder());
                    }
                    int object = requireNonNull(numbers.get(at.holder()));
                    ThreadAccesses touch = new ThreadAccesses(
                            object,
                            0,
                            at.place(),
                            sampled.thread(),
                            scale * entry.reads,
                            scale * entry.writes,
                            entry.samples,
                            entry.source);
                    // The same bytes may be reached in two ways: as a field, and through a handle.
                    found.merge(
                            List.of((long) object, at.place().offset(), (long) sampled.thread()),
                            touch,
                            ThreadAccesses::plus);
                });
            }
        }
        long[] addresses = jvm.memory().addresses(holders);
        found.values()
                .forEach(touch -> touches.add(touch.at(objects + touch.object(), base + addresses[touch.object()])));
        objects += holders.size();
    }

    public List<Conflict> conflicts(int lineBytes) {
        return new ConflictFinder(lineBytes, UnsafeMemory.alignment()).find(touches);
    }

    /** The calls that ran and whose accesses could not be seen, each with its line. */
    public List<String> unseen() {
        return unseen.stream().limit(MOST_UNSEEN).toList();
    }

    public long samples() {
        return samples;
    }
}

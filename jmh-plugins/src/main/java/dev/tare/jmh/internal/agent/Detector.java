package dev.tare.jmh.internal.agent;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.sharing.Conflict;
import dev.tare.core.internal.sharing.ConflictFinder;
import dev.tare.core.internal.sharing.Touch;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Watches the measured iterations of a diagnostic run, and finds the conflicts in them. */
public final class Detector {
    private final Instrumenter instrumenter;
    private final Sampler sampler;
    private final Memory memory;
    private final Layout layout;
    private final List<Touch> touches = new ArrayList<>();
    private final int iterations;
    private int iteration;
    private int objects;
    private long samples;

    Detector(Instrumentation instrumentation, Reach reach, int workers, int iterations) {
        FieldSites sites = new FieldSites();
        this.iterations = iterations;
        this.memory = new Memory(instrumentation);
        this.layout = new Layout(memory, sites);
        this.sampler = new Sampler(reach, workers);
        this.instrumenter = new Instrumenter(reach, sites, sampler);
        sampler.rehearse();
        instrumenter.install(instrumentation);
        // Instrumenting a class unlinks its call sites.
        sampler.rehearse();
    }

    public void start() {
        Probe.connect(sampler);
    }

    /** Stops sampling, and notes where the sampled objects are now. They may have moved since, and may move again. */
    public void stop() {
        Probe.connect(null);
        IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
        List<Object> holders = new ArrayList<>();
        Map<List<Long>, Touch> found = new HashMap<>();
        for (Sampler.Harvest harvest : sampler.harvest()) {
            double scale = 1.0 / harvest.accesses() / iterations;
            for (ThreadSamples.Entry entry : harvest.entries()) {
                samples += entry.samples;
                layout.locate(entry.holder.get(), entry.where, entry.kind).ifPresent(at -> {
                    if (numbers.putIfAbsent(at.holder(), holders.size()) == null) {
                        holders.add(at.holder());
                    }
                    int object = requireNonNull(numbers.get(at.holder()));
                    Touch touch = new Touch(
                            object,
                            0,
                            at.place(),
                            harvest.thread(),
                            scale * entry.reads,
                            scale * entry.writes,
                            entry.samples,
                            entry.source);
                    // The same bytes may be reached in two ways: as a field, and through a handle.
                    found.merge(
                            List.of((long) object, at.place().offset(), (long) harvest.thread()), touch, Touch::plus);
                });
            }
        }
        long[] addresses = memory.addresses(holders);
        // Each iteration gets an address range of its own, so that no object seems to lie beside its own past.
        long base = (long) iteration++ << 52;
        found.values()
                .forEach(touch -> touches.add(touch.at(objects + touch.object(), base + addresses[touch.object()])));
        objects += holders.size();
    }

    public List<Conflict> conflicts(int lineBytes) {
        return new ConflictFinder(lineBytes, Memory.alignment()).find(touches);
    }

    public long samples() {
        return samples;
    }

    /** The classes that could not be instrumented. */
    public List<String> skipped() {
        return instrumenter.skipped();
    }
}

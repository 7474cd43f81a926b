package dev.tare.jmh.internal.probe.sharing;

import dev.tare.jmh.internal.exchange.task.ClassFilter;
import java.lang.instrument.Instrumentation;

/** A JVM whose accesses can be sampled, with what it takes to say where each one went. */
record InstrumentedJvm(
        AccessSampler sampler,
        AccessRewriter rewriter,
        UnsafeMemory memory,
        ObjectLayout layout,
        UnseenCalls unseenCalls) {
    /** Instruments this JVM for the rest of its life, so it is called once. */
    static InstrumentedJvm install(Instrumentation instrumentation, ClassFilter filter, int workers) {
        FieldSites sites = new FieldSites();
        UnseenCalls unseenCalls = new UnseenCalls();
        UnsafeMemory memory = new UnsafeMemory(instrumentation);
        ObjectLayout layout = new ObjectLayout(memory, sites);
        AccessSampler sampler = new AccessSampler(filter, workers);
        AccessRewriter rewriter = new AccessRewriter(filter, sites, unseenCalls, sampler);
        sampler.rehearse();
        rewriter.install(instrumentation);
        // Instrumenting a class unlinks its call sites.
        sampler.rehearse();
        return new InstrumentedJvm(sampler, rewriter, memory, layout, unseenCalls);
    }
}

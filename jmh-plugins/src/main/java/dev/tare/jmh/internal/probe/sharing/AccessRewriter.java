package dev.tare.jmh.internal.probe.sharing;

import dev.tare.jmh.internal.exchange.task.ClassFilter;
import dev.tare.jmh.internal.probe.agent.ClassRewriter;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;

/** Hooks the accesses of covered classes, and those that atomics, variable handles and buffers make for them. */
final class AccessRewriter extends ClassRewriter {
    private final ClassFilter filter;
    private final FieldSites sites;
    private final UnseenCalls unseen;
    private final AccessSampler sampler;

    AccessRewriter(ClassFilter filter, FieldSites sites, UnseenCalls unseen, AccessSampler sampler) {
        this.unseen = unseen;
        this.sampler = sampler;
        this.filter = filter;
        this.sites = sites;
    }

    @Override
    protected boolean wants(String className, @Nullable ClassLoader loader) {
        return ClassFilter.isConduit(className) || filter.covers(className, ClassFilter.isJdk(loader));
    }

    @Override
    protected void rewrite(ClassNode type, @Nullable ClassLoader loader) {
        AccessInstrumentation hooks = new AccessInstrumentation(
                sites, unseen, type, loader, type.name.matches("(java/lang/invoke|jdk/internal)/.*"));
        // Rewriting runs instrumented collections on whichever thread loads the class.
        boolean muted = sampler.mute(true);
        try {
            type.methods.forEach(hooks::addTo);
        } finally {
            sampler.mute(muted);
        }
    }
}

package dev.tare.jmh.internal.probe.sharing;

import static java.util.Objects.requireNonNull;

import dev.tare.jmh.internal.exchange.task.ClassFilter;
import dev.tare.jmh.internal.probe.ClassRewriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;

/** Hooks the accesses of covered classes, and those that atomics and variable handles make for them. */
final class AccessRewriter extends ClassRewriter {
    private final ClassFilter filter;
    private final FieldSites sites;
    private final AccessSampler sampler;

    AccessRewriter(ClassFilter filter, FieldSites sites, AccessSampler sampler) {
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
        AccessInstrumentation hooks =
                new AccessInstrumentation(sites, loader, type.name.startsWith("java/lang/invoke/"));
        // Rewriting runs instrumented collections on whichever thread loads the class.
        boolean muted = sampler.mute(true);
        try {
            type.methods.forEach(hooks::addTo);
        } finally {
            sampler.mute(muted);
        }
    }

}

package dev.tare.jmh.internal.probe.agent;

import static java.util.Objects.requireNonNull;

import dev.tare.jmh.internal.exchange.task.ClassFilter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/** Changes chosen classes as they load. One that cannot be changed is noted, and loads as it is. */
public abstract class ClassRewriter implements ClassFileTransformer {
    /** The latest class file of each name that another loader may load again, as it was and as it became. */
    private final Map<String, byte[][]> rewritten = new ConcurrentHashMap<>();

    /** The JDK's classes that have come here. */
    private final Set<String> seen = ConcurrentHashMap.newKeySet();

    private final Set<String> skipped = Collections.synchronizedSet(new TreeSet<>());

    protected abstract boolean wants(String className, @Nullable ClassLoader loader);

    protected abstract void rewrite(ClassNode type, @Nullable ClassLoader loader);

    /** The options with which a {@link ClassReader} parses the classes. */
    protected int readOptions() {
        return 0;
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] code) {
        if (name == null) {
            return null;
        }
        boolean jdk = ClassFilter.isJdk(loader);
        if (jdk) {
            seen.add(name.replace('/', '.'));
        }
        byte[][] known = jdk ? null : rewritten.get(name);
        if (known != null && Arrays.equals(known[0], code)) {
            return known[1];
        }
        if (!wants(name.replace('/', '.'), loader)) {
            return null;
        }
        try {
            ClassNode type = new ClassNode();
            new ClassReader(code).accept(type, readOptions());
            rewrite(type, loader);
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            type.accept(writer);
            byte[] changed = writer.toByteArray();
            if (!jdk) {
                rewritten.put(name, new byte[][] {code, changed});
            }
            return changed;
        } catch (RuntimeException | LinkageError e) {
            skip(name.replace('/', '.'), e);
            return null;
        }
    }

    private void skip(String className, Throwable reason) {
        skipped.add(className + " (" + reason.getClass().getSimpleName() + ")");
    }

    /** The classes that could not be changed, each with the reason. */
    public List<String> skipped() {
        return List.copyOf(skipped);
    }

    /** Rewrites the wanted classes that are loaded, and from now on those that load. */
    public void install(Instrumentation instrumentation) {
        // A first dry run loads the classes that transforming needs, which could not be loaded from within it.
        try (InputStream code = requireNonNull(AtomicLong.class.getResourceAsStream("AtomicLong.class"))) {
            transform(null, "java/util/concurrent/atomic/AtomicLong", null, null, code.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Predicate<Class<?>> wanted =
                type -> instrumentation.isModifiableClass(type) && wants(type.getName(), type.getClassLoader());
        Set<Class<?>> loaded = new HashSet<>();
        Stream.<Class<?>>of(instrumentation.getAllLoadedClasses())
                .filter(wanted)
                .forEach(loaded::add);
        instrumentation.addTransformer(this, true);
        Stream.<Class<?>>of(instrumentation.getAllLoadedClasses())
                .filter(wanted)
                .forEach(loaded::add);
        retransform(instrumentation, List.copyOf(loaded));
    }

    /** Rewrites the JDK's classes that a transformer was the first to need. The JVM shows those to no transformer. */
    public void catchUp(Instrumentation instrumentation) {
        List<Class<?>> missed = new ArrayList<>();
        for (Class<?> type : instrumentation.getAllLoadedClasses()) {
            if (ClassFilter.isJdk(type.getClassLoader())
                    && seen.add(type.getName())
                    && instrumentation.isModifiableClass(type)
                    && wants(type.getName(), type.getClassLoader())) {
                missed.add(type);
            }
        }
        if (!missed.isEmpty()) {
            retransform(instrumentation, missed);
        }
    }

    /** One class that the JVM refuses fails the whole list, so the list is halved until that class stands alone. */
    private void retransform(Instrumentation instrumentation, List<Class<?>> classes) {
        try {
            instrumentation.retransformClasses(classes.toArray(Class<?>[]::new));
        } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
            if (classes.size() == 1) {
                skip(classes.get(0).getName(), e);
            } else {
                retransform(instrumentation, classes.subList(0, classes.size() / 2));
                retransform(instrumentation, classes.subList(classes.size() / 2, classes.size()));
            }
        }
    }
}

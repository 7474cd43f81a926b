package dev.tare.jmh.internal.probe;

import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/** Changes chosen classes as they load. One that cannot be changed is noted, and loads as it is. */
public abstract class ClassRewriter implements ClassFileTransformer {
    private final Set<String> skipped = Collections.synchronizedSet(new TreeSet<>());

    protected abstract boolean wants(String className, @Nullable ClassLoader loader);

    protected abstract void rewrite(ClassNode type, @Nullable ClassLoader loader);

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] code) {
        if (name == null || !wants(name.replace('/', '.'), loader)) {
            return null;
        }
        try {
            ClassNode type = new ClassNode();
            new ClassReader(code).accept(type, 0);
            rewrite(type, loader);
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            type.accept(writer);
            return writer.toByteArray();
        } catch (RuntimeException | LinkageError e) {
            skip(name.replace('/', '.'), e);
            return null;
        }
    }

    protected void skip(String className, Throwable reason) {
        skipped.add(className + " (" + reason.getClass().getSimpleName() + ")");
    }

    /** The classes that could not be changed, each with the reason. */
    public List<String> skipped() {
        return List.copyOf(skipped);
    }
}

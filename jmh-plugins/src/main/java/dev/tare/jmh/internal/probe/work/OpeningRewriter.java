package dev.tare.jmh.internal.probe.work;

import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.probe.agent.ClassRewriter;
import java.io.File;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Makes the JDK tell {@link OpenedFiles} what it is asked to open. */
public final class OpeningRewriter extends ClassRewriter implements Opcodes {
    /** By class, the methods whose first argument or, with none, whose receiver names what they open. */
    private static final Map<String, String> OPENERS = Map.of(
            "java.io.FileInputStream", "<init>\\(Ljava/io/File;.*",
            "java.io.RandomAccessFile", "<init>\\(Ljava/io/File;.*",
            "java.io.File", "normalizedList\\(.*",
            "java.nio.file.Files", "(new(InputStream|ByteChannel|DirectoryStream)|copy|size)\\(Ljava/nio/file/Path;.*",
            "java.nio.channels.FileChannel", "open\\(.*",
            "java.nio.channels.AsynchronousFileChannel", "open\\(.*",
            "jdk.internal.loader.URLClassPath", "findResources?\\(.*");

    /** The names of the resources, and the absolute paths of the files and folders, since the last call. */
    public Set<String> take() {
        Set<String> opened = new HashSet<>();
        for (Object name : List.copyOf(OpenedFiles.NAMES)) {
            opened.add(name instanceof String resource ? resource : new File(name.toString()).getAbsolutePath());
        }
        OpenedFiles.NAMES.clear();
        opened.removeIf(name -> name.endsWith(".class") || name.endsWith(".jar"));
        return opened;
    }

    @Override
    protected boolean wants(String className, @Nullable ClassLoader loader) {
        return OPENERS.containsKey(className);
    }

    @Override
    protected void rewrite(ClassNode type, @Nullable ClassLoader loader) {
        for (MethodNode method : type.methods) {
            if ((method.name + method.desc).matches(OPENERS.getOrDefault(type.name.replace('/', '.'), ""))) {
                method.instructions.insert(new MethodInsnNode(
                        INVOKESTATIC, ClassNames.internal(ClassNames.OPENED_FILES), "open", "(Ljava/lang/Object;)V"));
                method.instructions.insert(new VarInsnNode(
                        ALOAD, (method.access & ACC_STATIC) != 0 || method.desc.startsWith("()") ? 0 : 1));
            }
        }
    }
}

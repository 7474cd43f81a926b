package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.Coverage;
import dev.tare.jmh.internal.exchange.IndirectCall;
import dev.tare.jmh.internal.exchange.task.ClassFilter;
import dev.tare.jmh.internal.probe.agent.ClassRewriter;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Makes the user's methods and their indirect calls note that they ran, and the JDK what it is asked to open. */
final class CoverageRewriter extends ClassRewriter implements Opcodes {
    private static final String HOOK = ClassNames.internal(ClassNames.COVERAGE_HOOK);

    /** By class, the methods whose first argument or, with none, whose receiver names what they open. */
    private static final Map<String, String> OPENERS = Map.of(
            "java.io.FileInputStream", "<init>\\(Ljava/io/File;.*",
            "java.io.RandomAccessFile", "<init>\\(Ljava/io/File;.*",
            "java.io.File", "normalizedList\\(.*",
            "java.nio.file.Files", "(new(InputStream|ByteChannel|DirectoryStream)|copy|size)\\(Ljava/nio/file/Path;.*",
            "java.nio.channels.FileChannel", "open\\(.*",
            "java.nio.channels.AsynchronousFileChannel", "open\\(.*",
            "jdk.internal.loader.URLClassPath", "findResources?\\(.*");

    /** The name of each place, by its number. */
    private final List<String> places = new ArrayList<>();

    /** What has run since the last call. Nothing is known of a class that could not be rewritten, so all of it has. */
    synchronized Coverage take() {
        Set<String> methods = new HashSet<>();
        Set<String> indirect = new HashSet<>();
        Set<String> unknown = new HashSet<>();
        skipped().forEach(entry -> unknown.add(ClassNames.internal(entry.substring(0, entry.indexOf(' ')))));
        for (int place = 0; place < places.size(); place++) {
            String name = places.get(place);
            if (CoverageHook.PASSED[place]
                    || (!unknown.isEmpty() && unknown.contains(name.substring(0, name.indexOf('.'))))) {
                (Stream.of(IndirectCall.values()).anyMatch(kind -> kind.isKindOf(name)) ? indirect : methods).add(name);
                CoverageHook.PASSED[place] = false;
            }
        }
        Set<String> opened = new HashSet<>();
        for (Object name : List.copyOf(CoverageHook.OPENED)) {
            opened.add(name instanceof String resource ? resource : new File(name.toString()).getAbsolutePath());
        }
        CoverageHook.OPENED.clear();
        return new Coverage(methods, indirect, opened);
    }

    @Override
    protected boolean wants(String className, @Nullable ClassLoader loader) {
        return ClassFilter.isJdk(loader)
                ? OPENERS.containsKey(className)
                : !ClassNames.isHarness(className)
                        && !className.contains(".jmh_generated.")
                        && !className.startsWith("jdk.")
                        && !className.startsWith(Opcodes.class.getPackageName());
    }

    @Override
    protected void rewrite(ClassNode type, @Nullable ClassLoader loader) {
        String openers = OPENERS.get(type.name.replace('/', '.'));
        for (MethodNode method : type.methods) {
            if (openers == null && method.instructions.size() > 0) {
                notePassing(type.name + "." + method.name + method.desc, method.instructions);
            } else if (openers != null && (method.name + method.desc).matches(openers)) {
                method.instructions.insert(new MethodInsnNode(INVOKESTATIC, HOOK, "open", "(Ljava/lang/Object;)V"));
                method.instructions.insert(new VarInsnNode(
                        ALOAD, (method.access & ACC_STATIC) != 0 || method.desc.startsWith("()") ? 0 : 1));
            }
        }
    }

    private void notePassing(String method, InsnList code) {
        for (AbstractInsnNode instruction : code.toArray()) {
            if (instruction instanceof MethodInsnNode call) {
                IndirectCall.of(call.owner, call.name)
                        .ifPresent(kind -> code.insertBefore(call, pass(kind.in(method))));
            }
        }
        code.insert(pass(method));
    }

    private synchronized InsnList pass(String place) {
        InsnList code = new InsnList();
        code.add(new LdcInsnNode(places.size()));
        code.add(new MethodInsnNode(INVOKESTATIC, HOOK, "pass", "(I)V"));
        places.add(place);
        return code;
    }
}

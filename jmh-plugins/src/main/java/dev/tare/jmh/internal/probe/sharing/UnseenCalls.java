package dev.tare.jmh.internal.probe.sharing;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Numbers the calls whose accesses no hook sees: native code, and the JDK's where it is given memory to work on. */
final class UnseenCalls {
    private static final Pattern JDK = Pattern.compile("(java|javax|jdk|sun|com/sun)/.*");
    private static final Pattern WATCHED =
            Pattern.compile("java/(util/(?!zip)|nio/\\w*Buffer|lang/(invoke/|System|String|foreign/)).*|.*/Unsafe");
    private static final Pattern TAKES_MEMORY =
            Pattern.compile("\\(.*(\\[[BCSIJFD]|Ljava/nio/\\w*Buffer;|/MemorySegment;).*\\).*");

    private final List<String> names = new ArrayList<>();
    private final Map<String, Set<String>> natives = new ConcurrentHashMap<>();

    /** Empty for a call whose accesses are seen. */
    OptionalInt number(MethodInsnNode call, ClassNode caller, @Nullable ClassLoader loader) {
        boolean unseen = JDK.matcher(call.owner).matches()
                ? isDowncall(call, caller)
                        || (!call.name.equals("<init>")
                                && !WATCHED.matcher(call.owner).matches()
                                && TAKES_MEMORY.matcher(call.desc).matches())
                : loader != null && natives(call.owner, loader).contains(call.name + call.desc);
        if (!unseen) {
            return OptionalInt.empty();
        }
        synchronized (this) {
            names.add(call.owner.replaceFirst(".*/", "") + "." + call.name);
            return OptionalInt.of(names.size() - 1);
        }
    }

    synchronized String name(long number) {
        return names.get((int) number);
    }

    private static boolean isDowncall(MethodInsnNode call, ClassNode caller) {
        return call.owner.equals("java/lang/invoke/MethodHandle")
                && call.name.startsWith("invoke")
                && caller.methods.stream()
                        .flatMap(method -> Stream.of(method.instructions.toArray()))
                        .anyMatch(each -> each instanceof MethodInsnNode other && other.name.equals("downcallHandle"));
    }

    private Set<String> natives(String owner, ClassLoader loader) {
        Set<String> known = natives.get(owner);
        if (known == null) {
            ClassNode type = new ClassNode();
            try (InputStream code = loader.getResourceAsStream(owner + ".class")) {
                new ClassReader(code).accept(type, ClassReader.SKIP_CODE);
            } catch (IOException | IllegalArgumentException e) {
                // A class without a file, such as an array's, has no native code of the user's.
            }
            known = type.methods.stream()
                    .filter(method -> (method.access & Opcodes.ACC_NATIVE) != 0)
                    .map(method -> method.name + method.desc)
                    .collect(Collectors.toSet());
            natives.put(owner, known);
        }
        return known;
    }
}

package dev.tare.jmh.internal.bytecode;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * JMH's generated single-shot loop for one benchmark method. It calls the per-invocation fixtures and the method, as
 * the loops of all modes do, for a given number of times.
 *
 * @param call the call of the benchmark method
 */
public record Stub(MethodCode loop, MethodInsnNode call) {
    public static final String SUFFIX = "_ss_jmhStub";

    /** One for each method of the benchmark. */
    public static List<Stub> in(ClassNode generated) {
        List<Stub> stubs = new ArrayList<>();
        for (MethodNode method : generated.methods) {
            MethodCode loop = new MethodCode(generated, method);
            loop.instructions().stream()
                    .filter(instruction -> instruction instanceof MethodInsnNode call
                            && method.name.equals(call.name + SUFFIX)
                            && call.owner.endsWith("_jmhType"))
                    .findFirst()
                    .ifPresent(call -> stubs.add(new Stub(loop, (MethodInsnNode) call)));
        }
        return stubs;
    }

    /** The slot of the number of calls. Every argument takes one slot, and the states follow this one. */
    public int batchSlot() {
        return arguments().lastIndexOf(Type.INT_TYPE);
    }

    public List<Type> arguments() {
        return List.of(Type.getArgumentTypes(loop.node().desc));
    }

    /** The classes of the states that the loop takes. */
    public List<String> states() {
        return arguments().stream()
                .skip(batchSlot() + 1L)
                .map(Type::getInternalName)
                .toList();
    }

    /** The calls of the per-invocation fixtures and of the benchmark method, in their order. */
    public List<MethodInsnNode> stateCalls() {
        return loop.instructions().stream()
                .flatMap(each -> each instanceof MethodInsnNode made && states().contains(made.owner)
                        ? Stream.of(made)
                        : Stream.empty())
                .toList();
    }

    /** With per-invocation fixtures, each call has a window inside the one around the loop. */
    public boolean hasFixtures() {
        return loop.instructions().stream()
                        .filter(each -> each instanceof MethodInsnNode read && read.name.equals("nanoTime"))
                        .count()
                > 2;
    }

    public Optional<MethodCode> benchmark(ClassIndex index) {
        return index.method(call.owner, call.name + call.desc);
    }
}

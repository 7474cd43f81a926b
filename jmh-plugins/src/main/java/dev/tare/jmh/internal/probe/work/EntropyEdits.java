package dev.tare.jmh.internal.probe.work;

import dev.tare.jmh.internal.exchange.ClassNames;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Changes a method so that what it would draw by chance comes from {@link Entropy}. */
final class EntropyEdits implements Opcodes {
    private static final String ENTROPY = ClassNames.internal(ClassNames.ENTROPY);
    private static final Set<String> SHARING_A_GENERATOR =
            Set.of("java/lang/Math", "java/lang/StrictMath", "java/util/Collections");

    private EntropyEdits() {}

    static void apply(String owner, MethodNode method) {
        InsnList code = method.instructions;
        for (AbstractInsnNode instruction : code.toArray()) {
            if (instruction instanceof MethodInsnNode call) {
                editCall(owner, code, call);
            } else if (instruction.getOpcode() == GETSTATIC) {
                editLoad(owner, code, (FieldInsnNode) instruction);
            } else if (instruction.getOpcode() == RETURN
                    && owner.equals("java/security/SecureRandom")
                    && method.name.equals("nextBytes")) {
                code.insertBefore(instruction, new VarInsnNode(ALOAD, 0));
                code.insertBefore(instruction, new VarInsnNode(ALOAD, 1));
                code.insertBefore(instruction, hook("fill", "(Ljava/lang/Object;[B)V"));
            }
        }
    }

    static boolean isClock(String owner, String name) {
        return (owner.equals("java/lang/System") && (name.equals("nanoTime") || name.equals("currentTimeMillis")))
                || name.equals("getNanoTimeAdjustment");
    }

    private static void editCall(String owner, InsnList code, MethodInsnNode call) {
        if (call.name.equals("hashCode") && call.desc.equals("()I") && call.getOpcode() != INVOKESTATIC) {
            code.insertBefore(call, new InsnNode(DUP));
            code.insertBefore(call, hook("beforeHashCode", "(Ljava/lang/Object;)V"));
        } else if (call.name.equals("identityHashCode") && call.owner.equals("java/lang/System")) {
            code.insertBefore(call, new InsnNode(DUP));
            code.insertBefore(call, hook("beforeIdentityHash", "(Ljava/lang/Object;)V"));
        } else if (isClock(call.owner, call.name)
                && call.desc.equals("()J")
                && (isGenerator(owner) || seedsAGenerator(call))) {
            code.set(call, hook("seed", "()J"));
        } else if (isGenerator(owner)) {
            editSeeding(code, call);
        }
    }

    private static void editSeeding(InsnList code, MethodInsnNode call) {
        if (call.name.equals("seedUniquifier")) {
            code.set(call, new InsnNode(LCONST_0));
        } else if (call.name.equals("getAndAdd") && call.owner.endsWith("/AtomicLong")) {
            // New generators take their seeds from a static counter.
            code.insertBefore(call, new InsnNode(POP2));
            code.insertBefore(call, new InsnNode(POP));
            code.set(call, hook("seed", "()J"));
        } else if (call.owner.equals("java/lang/Thread") && call.desc.equals("()J")) {
            // ThreadLocalRandom steps by the thread's id.
            code.insertBefore(call, new InsnNode(POP));
            code.set(call, new InsnNode(LCONST_1));
        }
    }

    private static void editLoad(String owner, InsnList code, FieldInsnNode field) {
        if (field.owner.equals("java/util/ImmutableCollections") && field.name.equals("SALT32L")) {
            code.set(field, new InsnNode(LCONST_0));
        } else if (field.owner.equals("java/util/ImmutableCollections") && field.name.equals("REVERSE")) {
            code.set(field, new InsnNode(ICONST_1));
        } else if (SHARING_A_GENERATOR.contains(owner) && field.desc.equals("Ljava/util/Random;")) {
            code.set(field, new FieldInsnNode(GETSTATIC, ENTROPY, "shared", field.desc));
        }
    }

    private static boolean isGenerator(String owner) {
        return (owner.startsWith("java/util/") && owner.endsWith("Random"))
                || owner.startsWith("jdk/random/")
                || owner.startsWith("jdk/internal/random/");
    }

    private static boolean seedsAGenerator(MethodInsnNode clock) {
        return clock.getNext() instanceof MethodInsnNode next && isGenerator(next.owner) && next.desc.equals("(J)V");
    }

    private static MethodInsnNode hook(String name, String descriptor) {
        return new MethodInsnNode(INVOKESTATIC, ENTROPY, name, descriptor);
    }
}

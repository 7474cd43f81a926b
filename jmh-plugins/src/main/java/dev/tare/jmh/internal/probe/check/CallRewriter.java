package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.probe.agent.ClassRewriter;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Makes JMH's loops and its {@code Blackhole} report to the {@link CallHooks}. */
final class CallRewriter extends ClassRewriter implements Opcodes {
    private static final String HOOKS = Type.getInternalName(CallHooks.class);
    private static final String BLACKHOLE = "org.openjdk.jmh.infra.Blackhole";

    private static final String LOADING = "org.openjdk.jmh.util.ClassUtils";

    private final boolean primitives;

    /** Takes whether to report primitive values too, which allocates a box for each. */
    CallRewriter(boolean primitives) {
        this.primitives = primitives;
    }

    @Override
    protected boolean wants(String className, @Nullable ClassLoader loader) {
        return className.equals(BLACKHOLE)
                || className.equals(LOADING)
                || (className.contains(".jmh_generated.") && className.endsWith("_jmhTest"));
    }

    @Override
    protected void rewrite(ClassNode type, @Nullable ClassLoader loader) {
        for (MethodNode method : type.methods) {
            if (method.name.endsWith("_ss_jmhStub") || method.name.endsWith("_thrpt_jmhStub")) {
                reportCalls(method);
            } else if (type.name.equals(ClassNames.internal(LOADING))) {
                redirectLoading(method);
            } else if (type.name.equals(ClassNames.internal(BLACKHOLE)) && method.name.equals("consume")) {
                reportValue(method);
            }
        }
    }

    private static void redirectLoading(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction instanceof MethodInsnNode call
                    && call.name.equals("forName")
                    && call.desc.startsWith("(Ljava/lang/String;)")) {
                method.instructions.set(call, hook("load", call.desc));
            }
        }
    }

    private void reportValue(MethodNode consume) {
        Type value = Type.getArgumentTypes(consume.desc)[0];
        InsnList code = new InsnList();
        code.add(new VarInsnNode(value.getOpcode(ILOAD), 1));
        if (value.getSort() < Type.ARRAY) {
            if (!primitives) {
                return;
            }
            Class<?> box = MethodType.fromMethodDescriptorString(consume.desc, null)
                    .wrap()
                    .parameterType(0);
            code.add(new MethodInsnNode(
                    INVOKESTATIC,
                    Type.getInternalName(box),
                    "valueOf",
                    Type.getMethodDescriptor(Type.getType(box), value)));
        }
        code.add(hook("output", "(Ljava/lang/Object;)V"));
        consume.instructions.insert(code);
    }

    /** The loop hands over its states, asks before each call whether to go on, and marks the call's start and end. */
    private static void reportCalls(MethodNode stub) {
        for (AbstractInsnNode instruction : stub.instructions.toArray()) {
            if (instruction instanceof FieldInsnNode field && field.name.equals("volatileSpoiler")) {
                stub.instructions.set(field, hook("isOver", "(Ljava/lang/Object;)Z"));
            } else if (instruction instanceof MethodInsnNode call && call.owner.endsWith("_jmhType")) {
                if (!stub.name.matches(Pattern.quote(call.name) + "_(ss|thrpt)_jmhStub")) {
                    stub.instructions.insertBefore(call, hook("fixture", "()V"));
                    continue;
                }
                stub.instructions.insertBefore(call, hook("enter", "()V"));
                stub.instructions.insert(
                        call.getNext() instanceof MethodInsnNode next && next.name.equals("consume") ? next : call,
                        hook("leave", "()V"));
            }
        }
        List<Type> arguments = List.of(Type.getArgumentTypes(stub.desc));
        int batch = arguments.lastIndexOf(Type.INT_TYPE);
        for (int slot = batch + 1; batch >= 0 && slot < arguments.size(); slot++) {
            stub.instructions.insert(hook("state", "(Ljava/lang/Object;)V"));
            stub.instructions.insert(new VarInsnNode(ALOAD, slot));
        }
    }

    private static MethodInsnNode hook(String name, String descriptor) {
        return new MethodInsnNode(INVOKESTATIC, HOOKS, name, descriptor);
    }
}

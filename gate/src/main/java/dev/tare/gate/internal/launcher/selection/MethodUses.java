package dev.tare.gate.internal.launcher.selection;

import dev.tare.jmh.internal.bytecode.Call;
import dev.tare.jmh.internal.bytecode.ClassIndex;
import dev.tare.jmh.internal.exchange.IndirectCall;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** What some instructions of one method refer to. */
final class MethodUses implements Opcodes {
    final Set<CallSite> calls = new HashSet<>();
    final Set<String> instantiated = new HashSet<>();
    final Set<String> types = new HashSet<>();

    /** Static fields, by the keys of {@link MemberContents}, and the method's indirect calls. */
    final Set<String> members = new HashSet<>();

    /** Its strings and class literals, by which reflection and files may be named. */
    final Set<String> names = new HashSet<>();

    boolean readsParam;
    boolean writesParam;

    /**
     * A call with what is known of its arguments.
     *
     * @param arguments those that come from params, by their place
     */
    record CallSite(Call call, Map<Integer, Object> arguments) {}

    /** Takes each instruction with the arguments that it passes. */
    MethodUses(String key, Map<AbstractInsnNode, Map<Integer, Object>> instructions, ClassIndex classes) {
        instructions.forEach((instruction, arguments) -> {
            Call.in(instruction).forEach(call -> {
                calls.add(new CallSite(call, arguments));
                IndirectCall.of(call.owner(), call.name()).ifPresent(kind -> members.add(kind.in(key)));
            });
            Call.constants(instruction).forEach(this::constant);
            if (instruction instanceof FieldInsnNode field) {
                access(field, key, classes);
            } else if (instruction instanceof TypeInsnNode type) {
                (type.getOpcode() == NEW ? instantiated : types).add(type.desc);

            } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
                // A lambda is an instance of its interface, and has that one's default methods.
                instantiated.add(Type.getReturnType(dynamic.desc).getInternalName());
            }
        });
    }

    private void access(FieldInsnNode field, String key, ClassIndex classes) {
        types.add(field.owner);
        if (field.getOpcode() == GETSTATIC || field.getOpcode() == PUTSTATIC) {
            classes.lineage(field.owner)
                    .forEach(owner -> members.add(MemberContents.key(owner, field.name, field.desc)));
        } else if (classes.field(field)
                .map(Map.Entry::getValue)
                .filter(ParamValues::isParam)
                .isPresent()) {
            // JMH sets a param after the constructor has run.
            boolean early = key.contains(".<init>");
            readsParam |= !early && field.getOpcode() == GETFIELD;
            writesParam |= !early && field.getOpcode() == PUTFIELD;
        }
    }

    private void constant(Object value) {
        if (value instanceof String text) {
            names.add(text);
        } else if (value instanceof Type type && type.getSort() == Type.OBJECT) {
            names.add(type.getInternalName());
            types.add(type.getInternalName());
        } else if (value instanceof Handle handle && handle.getTag() >= H_INVOKEVIRTUAL) {
            (handle.getTag() == H_NEWINVOKESPECIAL ? instantiated : types).add(handle.getOwner());
        }
    }
}

package dev.tare.gate.internal.launcher.selection;

import dev.tare.jmh.internal.exchange.IndirectCall;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** What some instructions of one method refer to. */
final class MethodUses implements Opcodes {
    final Set<Call> calls = new HashSet<>();
    final Set<String> instantiated = new HashSet<>();
    final Set<String> types = new HashSet<>();

    /** Static fields, by the keys of {@link MemberContents}, and the method's indirect calls. */
    final Set<String> members = new HashSet<>();

    /** Its strings and class literals, by which reflection and files may be named. */
    final Set<String> names = new HashSet<>();

    boolean readsParam;
    boolean writesParam;

    /**
     * A call.
     *
     * @param arguments those that come from params, by their place
     */
    record Call(String owner, String signature, boolean virtual, Map<Integer, Object> arguments) {}

    /** Takes each instruction with the arguments that it passes. */
    MethodUses(String key, Map<AbstractInsnNode, Map<Integer, Object>> instructions, ClassHierarchy classes) {
        instructions.forEach((instruction, arguments) -> {
            if (instruction instanceof MethodInsnNode call) {
                calls.add(new Call(
                        call.owner,
                        call.name + call.desc,
                        call.getOpcode() == INVOKEVIRTUAL || call.getOpcode() == INVOKEINTERFACE,
                        arguments));
                IndirectCall.of(call.owner, call.name).ifPresent(kind -> members.add(kind.in(key)));
            } else if (instruction instanceof FieldInsnNode field) {
                access(field, key, classes);
            } else if (instruction instanceof TypeInsnNode type) {
                (type.getOpcode() == NEW ? instantiated : types).add(type.desc);
            } else if (instruction instanceof LdcInsnNode load) {
                constant(load.cst, key);
            } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
                // A lambda is an instance of its interface, and has that one's default methods.
                instantiated.add(Type.getReturnType(dynamic.desc).getInternalName());
                Stream.concat(Stream.of(dynamic.bsm), Stream.of(dynamic.bsmArgs))
                        .forEach(argument -> constant(argument, key));
            }
        });
    }

    private void access(FieldInsnNode field, String key, ClassHierarchy classes) {
        types.add(field.owner);
        if (field.getOpcode() == GETSTATIC || field.getOpcode() == PUTSTATIC) {
            classes.lineage(field.owner)
                    .forEach(owner -> members.add(MemberContents.key(owner, field.name, field.desc)));
        } else if (classes.field(field.owner, field.name)
                .filter(ParamValues::isParam)
                .isPresent()) {
            // JMH sets a param after the constructor has run.
            boolean early = key.contains(".<init>");
            readsParam |= !early && field.getOpcode() == GETFIELD;
            writesParam |= !early && field.getOpcode() == PUTFIELD;
        }
    }

    private void constant(Object value, String key) {
        if (value instanceof String text) {
            names.add(text);
        } else if (value instanceof Type type && type.getSort() == Type.OBJECT) {
            names.add(type.getInternalName());
            types.add(type.getInternalName());
        } else if (value instanceof ConstantDynamic dynamic) {
            constant(dynamic.getBootstrapMethod(), key);
            IntStream.range(0, dynamic.getBootstrapMethodArgumentCount())
                    .forEach(i -> constant(dynamic.getBootstrapMethodArgument(i), key));
        } else if (value instanceof Handle handle && handle.getTag() >= H_INVOKEVIRTUAL) {
            calls.add(new Call(
                    handle.getOwner(),
                    handle.getName() + handle.getDesc(),
                    handle.getTag() == H_INVOKEVIRTUAL || handle.getTag() == H_INVOKEINTERFACE,
                    Map.of()));
            (handle.getTag() == H_NEWINVOKESPECIAL ? instantiated : types).add(handle.getOwner());
            IndirectCall.of(handle.getOwner(), handle.getName()).ifPresent(kind -> members.add(kind.in(key)));
        }
    }
}

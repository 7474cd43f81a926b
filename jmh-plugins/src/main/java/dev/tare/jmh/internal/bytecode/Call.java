package dev.tare.jmh.internal.bytecode;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * A reference to a method from bytecode.
 *
 * @param signature the method's name and descriptor
 * @param virtual whether the class of the receiver chooses the code
 */
public record Call(String owner, String signature, boolean virtual) {
    public static Call of(MethodInsnNode call) {
        return new Call(
                call.owner,
                call.name + call.desc,
                call.getOpcode() == Opcodes.INVOKEVIRTUAL || call.getOpcode() == Opcodes.INVOKEINTERFACE);
    }

    /** Takes a handle of a method, not of a field. */
    public static Call of(Handle handle) {
        return new Call(
                handle.getOwner(),
                handle.getName() + handle.getDesc(),
                handle.getTag() == Opcodes.H_INVOKEVIRTUAL || handle.getTag() == Opcodes.H_INVOKEINTERFACE);
    }

    /** The methods that an instruction calls, or makes a lambda or a method handle of. */
    public static Stream<Call> in(AbstractInsnNode instruction) {
        return instruction instanceof MethodInsnNode call
                ? Stream.of(of(call))
                : constants(instruction)
                        .flatMap(constant ->
                                constant instanceof Handle handle && handle.getTag() >= Opcodes.H_INVOKEVIRTUAL
                                        ? Stream.of(of(handle))
                                        : Stream.empty());
    }

    /** The constants that an instruction loads, or that its bootstrap method takes, as ASM represents them. */
    public static Stream<Object> constants(AbstractInsnNode instruction) {
        if (instruction instanceof InvokeDynamicInsnNode dynamic) {
            return Stream.concat(Stream.of(dynamic.bsm), Stream.of(dynamic.bsmArgs))
                    .flatMap(Call::expanded);
        }
        return instruction instanceof LdcInsnNode load ? expanded(load.cst) : Stream.empty();
    }

    public String name() {
        return signature.substring(0, signature.indexOf('('));
    }

    private static Stream<Object> expanded(Object constant) {
        return constant instanceof ConstantDynamic dynamic
                ? Stream.concat(
                        Stream.of(dynamic.getBootstrapMethod()),
                        IntStream.range(0, dynamic.getBootstrapMethodArgumentCount())
                                .mapToObj(dynamic::getBootstrapMethodArgument)
                                .flatMap(Call::expanded))
                : Stream.of(constant);
    }
}

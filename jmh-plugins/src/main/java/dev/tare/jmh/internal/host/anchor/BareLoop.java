package dev.tare.jmh.internal.host.anchor;

import dev.tare.jmh.internal.bytecode.ClassIndex;
import dev.tare.jmh.internal.bytecode.MethodCode;
import dev.tare.jmh.internal.bytecode.Stub;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;

/** Decides whether a loop of a benchmark's calls and fixtures shows what the calls alone cost. */
final class BareLoop implements Opcodes {
    /** A processor runs this many simple bytecodes in about a nanosecond. */
    private static final int MOST_INSTRUCTIONS = 24;

    private BareLoop() {}

    /** A fixture cannot be left out, since the call may need it, so it must be too small to matter. */
    static boolean isPossible(Stub stub, ClassIndex index, int threads) {
        List<Optional<MethodCode>> fixtures = stub.stateCalls().stream()
                .filter(call -> !call.equals(stub.call()))
                .map(call -> index.method(call.owner, call.name + call.desc))
                .toList();
        return (threads == 1 || !sharesState(stub))
                && fixtures.stream()
                        .allMatch(code ->
                                code.filter(each -> isLight(each, index)).isPresent())
                && fixtures.stream()
                                .mapToInt(code ->
                                        code.orElseThrow().instructions().size())
                                .sum()
                        <= MOST_INSTRUCTIONS;
    }

    /** The threads of a launch are not in the same kind of block at once, so they contend less than in a plain loop. */
    private static boolean sharesState(Stub stub) {
        return stub.loop().owner().fields.stream()
                .anyMatch(field -> (field.access & ACC_STATIC) != 0 && field.name.startsWith("f_"));
    }

    private static boolean isLight(MethodCode code, ClassIndex index) {
        return code.instructions().stream().allMatch(instruction -> isLight(instruction, code, index));
    }

    /** Arithmetic without division, forward jumps, loads, and stores of primitives. */
    private static boolean isLight(AbstractInsnNode instruction, MethodCode code, ClassIndex index) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof JumpInsnNode jump) {
            return code.indexOf(jump.label) > code.indexOf(jump);
        }
        if (instruction instanceof FieldInsnNode field) {
            boolean store = opcode == PUTFIELD || opcode == PUTSTATIC;
            return !index.fieldIs(field, ACC_VOLATILE)
                    && (!store || (field.desc.length() == 1 && !storesConstant(field, code)));
        }
        return opcode == RETURN || (opcode <= DCMPG && opcode != AASTORE && (opcode < IDIV || opcode > DREM));
    }

    /** In a loop, the JIT would fold such a constant into the call. */
    private static boolean storesConstant(FieldInsnNode store, MethodCode code) {
        List<Set<AbstractInsnNode>> operands = code.flow().operands(store);
        return code.instructions().stream().noneMatch(JumpInsnNode.class::isInstance)
                && code.flow().closure(operands.get(operands.size() - 1)).stream()
                        .noneMatch(FieldInsnNode.class::isInstance);
    }
}

package dev.tare.jmh.internal.bytecode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Which instructions produce the operands of which, in one method. Loads, stores and copies of local values are looked
 * through. A parameter is produced by a load instruction of its own, which is in no method.
 */
public final class DataFlow {
    private final Map<AbstractInsnNode, List<Set<AbstractInsnNode>>> operands = new HashMap<>();
    private final List<AbstractInsnNode> parameters = new ArrayList<>();
    private final InsnList instructions;
    private final @Nullable Frame<SourceValue>[] frames;

    DataFlow(String owner, MethodNode method) {
        instructions = method.instructions;
        try {
            frames = new Analyzer<>(new Recorder()).analyze(owner, method);
        } catch (AnalyzerException e) {
            throw new IllegalArgumentException("the bytecode of " + owner + "." + method.name + " is not valid", e);
        }
    }

    /** The receiver, if there is one, and then the arguments. */
    public List<AbstractInsnNode> parameters() {
        return parameters;
    }

    /** For each operand of an instruction, the instructions that may have produced it. */
    public List<Set<AbstractInsnNode>> operands(AbstractInsnNode instruction) {
        return operands.getOrDefault(instruction, List.of());
    }

    public Stream<AbstractInsnNode> inputs(AbstractInsnNode instruction) {
        return operands(instruction).stream().flatMap(Set::stream);
    }

    /** Some instructions, and all that their values are computed from. */
    public Set<AbstractInsnNode> closure(Collection<AbstractInsnNode> from) {
        Set<AbstractInsnNode> seen = new LinkedHashSet<>(from);
        Deque<AbstractInsnNode> open = new ArrayDeque<>(from);
        while (!open.isEmpty()) {
            inputs(open.pop()).filter(seen::add).forEach(open::push);
        }
        return seen;
    }

    /** Whether the operand stack is empty before an instruction, as it is between two statements. */
    public boolean isBetweenStatements(AbstractInsnNode instruction) {
        Frame<SourceValue> frame = frames[instructions.indexOf(instruction)];
        return frame != null && frame.getStackSize() == 0;
    }

    private final class Recorder extends SourceInterpreter {
        Recorder() {
            super(Opcodes.ASM9);
        }

        @Override
        public SourceValue newParameterValue(boolean instance, int local, Type type) {
            AbstractInsnNode parameter = new VarInsnNode(type.getOpcode(Opcodes.ILOAD), local);
            parameters.add(parameter);
            return new SourceValue(type.getSize(), parameter);
        }

        @Override
        public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
            return value;
        }

        @Override
        public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
            if (instruction.getOpcode() == Opcodes.CHECKCAST) {
                return value;
            }
            note(instruction, List.of(value));
            return super.unaryOperation(instruction, value);
        }

        @Override
        public SourceValue binaryOperation(AbstractInsnNode instruction, SourceValue left, SourceValue right) {
            note(instruction, List.of(left, right));
            return super.binaryOperation(instruction, left, right);
        }

        @Override
        public SourceValue ternaryOperation(
                AbstractInsnNode instruction, SourceValue array, SourceValue index, SourceValue value) {
            note(instruction, List.of(array, index, value));
            return super.ternaryOperation(instruction, array, index, value);
        }

        @Override
        public SourceValue naryOperation(AbstractInsnNode instruction, List<? extends SourceValue> values) {
            note(instruction, values);
            return super.naryOperation(instruction, values);
        }

        /** The analyser visits an instruction until its operands stop growing, so the last visit has them all. */
        private void note(AbstractInsnNode instruction, List<? extends SourceValue> values) {
            operands.put(instruction, values.stream().map(value -> value.insns).toList());
        }
    }
}

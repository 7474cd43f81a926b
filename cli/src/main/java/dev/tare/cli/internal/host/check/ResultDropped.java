package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.jmh.internal.bytecode.Call;
import dev.tare.jmh.internal.bytecode.DataFlow;
import dev.tare.jmh.internal.bytecode.MethodCode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** A computation with no side effect gives a result that nothing uses, so the JIT may remove it. */
final class ResultDropped {
    private ResultDropped() {}

    static Stream<Finding> in(CheckedCode checked) {
        return checked.withHelpers().stream().flatMap(code -> in(code, checked).stream());
    }

    private static Optional<Finding> in(MethodCode code, CheckedCode checked) {
        Set<AbstractInsnNode> used = used(code, checked.effects());
        List<AbstractInsnNode> dropped = code.instructions().stream()
                .filter(instruction -> !used.contains(instruction)
                        && CheckedCode.computes(instruction)
                        && !isNoComputation(instruction, checked))
                .toList();
        // A result that another dropped instruction takes is part of the same computation.
        List<AbstractInsnNode> ends = dropped.stream()
                .filter(each -> dropped.stream()
                        .noneMatch(other -> !other.equals(each)
                                && code.indexOf(other) > code.indexOf(each)
                                && code.flow().closure(List.of(other)).contains(each)))
                .toList();
        return ends.stream()
                .findFirst()
                .map(first -> CheckedCode.at(
                        code.owner(),
                        MethodCode.line(first),
                        Finding.of(
                                "result-dropped",
                                "The result of " + CheckedCode.describe(first)
                                        + (ends.size() > 1 ? ", and of " + (ends.size() - 1) + " more," : "")
                                        + " is never used, and computing it has no side"
                                        + " effect, so the JIT may remove it.",
                                "Return it, or pass each result to Blackhole.consume.",
                                Map.of("dropped", (double) ends.size()))));
    }

    /** A call with no result is not dropped, and neither is a check that throws or hands its argument back. */
    private static boolean isNoComputation(AbstractInsnNode instruction, CheckedCode checked) {
        return instruction instanceof MethodInsnNode call
                && ((call.desc.endsWith(")V") && !call.name.equals("<init>"))
                        || checked.index()
                                .target(Call.of(call), checked.stub().states())
                                .filter(target -> target.instructions().stream()
                                                .anyMatch(each -> each.getOpcode() == Opcodes.ATHROW)
                                        && call.desc.matches("\\((L[^;]+;).*\\)\\1"))
                                .isPresent());
    }

    /** What the method's effects, branches and result are computed from. Filling a new object counts if it is used. */
    private static Set<AbstractInsnNode> used(MethodCode code, Effects effects) {
        DataFlow flow = code.flow();
        Set<AbstractInsnNode> used = flow.closure(code.instructions().stream()
                .filter(each -> isNeeded(each, code, effects))
                .toList());
        for (int before = 0; before < used.size(); ) {
            before = used.size();
            for (AbstractInsnNode instruction : code.instructions()) {
                if (fills(instruction)
                        && flow
                                .closure(flow.operands(instruction).stream()
                                        .findFirst()
                                        .orElse(Set.of()))
                                .stream()
                                .anyMatch(source -> used.contains(source)
                                        && (Effects.allocates(source)
                                                || flow.parameters().contains(source)))) {
                    used.addAll(flow.closure(List.of(instruction)));
                }
            }
        }
        return used;
    }

    private static boolean isNeeded(AbstractInsnNode instruction, MethodCode code, Effects effects) {
        int opcode = instruction.getOpcode();
        boolean caught = instruction instanceof MethodInsnNode
                && code.node().tryCatchBlocks.stream()
                        .anyMatch(block -> block.type != null
                                && code.indexOf(block.start) < code.indexOf(instruction)
                                && code.indexOf(instruction) < code.indexOf(block.end));
        return instruction instanceof JumpInsnNode
                || (opcode >= Opcodes.TABLESWITCH && opcode <= Opcodes.RETURN)
                || opcode == Opcodes.ATHROW
                || caught
                || (instruction instanceof MethodInsnNode call
                        && call.desc.endsWith(")V")
                        && !call.name.equals("<init>"))
                || (instruction instanceof MethodInsnNode && code.node().name.equals("<init>"))
                || !effects.of(instruction, code).isPure();
    }

    private static boolean fills(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        return opcode == Opcodes.PUTFIELD
                || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE)
                || (instruction instanceof MethodInsnNode call
                        && (call.name.equals("<init>") || call.owner.equals("java/lang/StringBuilder")));
    }
}

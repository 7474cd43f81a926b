package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.jmh.internal.bytecode.Call;
import dev.tare.jmh.internal.bytecode.MethodCode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** A result is computed from constants alone, so the JIT can work it out ahead of time. */
final class ConstantInput {
    private ConstantInput() {}

    static Stream<Finding> in(CheckedCode checked) {
        MethodCode code = checked.method();
        List<AbstractInsnNode> folded = code.instructions().stream()
                .filter(each -> CheckedCode.isConsume(each)
                        || (each.getOpcode() >= Opcodes.IRETURN && each.getOpcode() <= Opcodes.ARETURN))
                .map(code.flow()::operands)
                .filter(operands -> !operands.isEmpty())
                .flatMap(operands -> computation(operands.get(operands.size() - 1), checked).stream())
                .toList();
        return folded.stream()
                .limit(1)
                .map(first -> CheckedCode.at(
                        code.owner(),
                        MethodCode.line(first),
                        Finding.of(
                                "constant-input",
                                "Every input of " + CheckedCode.describe(first)
                                        + (folded.size() > 1 ? ", and of " + (folded.size() - 1) + " more," : "")
                                        + " is a constant, so the JIT can work out the result once and for all.",
                                "Read the inputs from non-final fields of a @State.",
                                Map.of("results", (double) folded.size()))));
    }

    /** The last step of a value's computation, if there is one and nothing but constants goes into it. */
    private static Optional<AbstractInsnNode> computation(Set<AbstractInsnNode> value, CheckedCode checked) {
        MethodCode code = checked.method();
        Set<AbstractInsnNode> steps = code.flow().closure(value);
        boolean merges = value.size() > 1
                || steps.stream()
                        .flatMap(step -> code.flow().operands(step).stream())
                        .anyMatch(sources -> sources.size() > 1);
        // Which of several values arrives is decided by the branches, so their conditions are inputs too.
        List<AbstractInsnNode> branches = code.instructions().stream()
                .filter(each -> merges
                        && (each instanceof JumpInsnNode
                                || each instanceof TableSwitchInsnNode
                                || each instanceof LookupSwitchInsnNode))
                .toList();
        boolean constant = Stream.concat(steps.stream(), code.flow().closure(branches).stream())
                .allMatch(step -> isConstant(step, checked));
        return steps.stream()
                .filter(step -> constant && CheckedCode.computes(step) && !isTrivial(step, checked))
                .findFirst();
    }

    private static boolean isConstant(AbstractInsnNode step, CheckedCode checked) {
        MethodCode code = checked.method();
        if (code.flow().parameters().contains(step)) {
            // A state matters only through a read of its memory, and no read is constant.
            return step.getOpcode() == Opcodes.ALOAD;
        }
        if (step instanceof MethodInsnNode call
                && call.owner.startsWith("java/lang/")
                && (call.name + call.desc)
                        .matches(
                                "valueOf\\([BCDFIJSZ]\\)(?!.*String).*|length\\(\\)I|charAt\\(I\\)C|hashCode\\(\\)I")) {
            return !call.owner.equals("java/lang/Object");
        }
        return checked.effects().of(step, code) == Effects.Kind.ARITHMETIC;
    }

    /** A method that only returns a constant or its argument is a baseline. */
    private static boolean isTrivial(AbstractInsnNode step, CheckedCode checked) {
        return step instanceof MethodInsnNode call
                && checked.index()
                        .target(Call.of(call), checked.stub().states())
                        .filter(target -> target.instructions().stream().noneMatch(CheckedCode::computes))
                        .isPresent();
    }
}

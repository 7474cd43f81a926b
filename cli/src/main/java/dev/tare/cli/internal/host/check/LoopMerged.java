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

/**
 * A loop stands for separate operations, and only adds up their results or keeps the last. That it stands for them is
 * known if it repeats the very same computation, if it keeps the last result alone, or if {@code
 * @OperationsPerInvocation} counts its calls.
 */
final class LoopMerged {
    private LoopMerged() {}

    static Stream<Finding> in(CheckedCode checked) {
        return checked.withHelpers().stream()
                .flatMap(code -> Loop.in(code).stream())
                .filter(loop -> loop.body().stream()
                        .allMatch(
                                each -> checked.effects().of(each, loop.code()).isPure()))
                .flatMap(loop -> in(loop, checked).stream());
    }

    private static Optional<Finding> in(Loop loop, CheckedCode checked) {
        MethodCode code = loop.code();
        DataFlow flow = code.flow();
        List<AbstractInsnNode> results = code.instructions().stream()
                .filter(each -> !loop.holds(each))
                .flatMap(flow::inputs)
                .filter(each -> loop.holds(each) && each.getOpcode() != Opcodes.IINC)
                .distinct()
                .toList();
        return results.stream()
                .flatMap(result -> observation(result, loop, checked).stream())
                .findFirst()
                .map(observation -> CheckedCode.at(
                        code.owner(),
                        loop.line(),
                        Finding.of(
                                "loop-merged",
                                observation,
                                "Let JMH do the looping. Or pass each result to Blackhole.consume,"
                                        + " from a method marked @CompilerControl(DONT_INLINE).",
                                Map.of("operations", (double) checked.operations()))));
    }

    /** How the JIT can merge the turns that give a result, if it can. */
    private static Optional<String> observation(AbstractInsnNode result, Loop loop, CheckedCode checked) {
        MethodCode code = loop.code();
        List<AbstractInsnNode> work = operation(result, loop);
        if (work.stream().noneMatch(CheckedCode::computes)) {
            return Optional.empty();
        }
        if (work.stream()
                .noneMatch(
                        each -> isCarried(each, loop) || checked.effects().of(each, code) == Effects.Kind.ALLOCATES)) {
            return Optional.of("Each turn of this loop computes the same value, so the JIT can compute it once.");
        }
        if (isOverwritten(result, loop)) {
            return Optional.of(
                    "Each turn of this loop overwrites the result of the last, so the JIT need only run one.");
        }
        return work.stream()
                .filter(each -> checked.operations() > 1 && code.equals(checked.method()))
                .filter(each -> each instanceof MethodInsnNode call
                        && CheckedCode.computes(call)
                        && isSmall(call, code, checked))
                .findFirst()
                .map(call -> "This loop stands for " + checked.operations()
                        + " operations, and only combines the results of " + CheckedCode.describe(call)
                        + ". The JIT can lift out what they share and merge the rest.");
    }

    /**
     * What one turn contributes to a result: the other operand of an accumulation, or all of a value that is
     * overwritten. Nothing if a turn needs the result of the last, since that is an algorithm.
     */
    private static List<AbstractInsnNode> operation(AbstractInsnNode result, Loop loop) {
        DataFlow flow = loop.code().flow();
        int opcode = result.getOpcode();
        boolean adds = (opcode >= Opcodes.IADD && opcode <= Opcodes.DSUB)
                || (opcode >= Opcodes.IAND && opcode <= Opcodes.LXOR);
        List<AbstractInsnNode> inputs = flow.operands(result).stream()
                .filter(sources -> !(adds && sources.contains(result)))
                .flatMap(Set::stream)
                .toList();
        Set<AbstractInsnNode> work = flow.closure(inputs);
        if (work.contains(result)) {
            return List.of();
        }
        if (flow.inputs(result).noneMatch(result::equals)) {
            work.add(result);
        }
        return work.stream().filter(loop::holds).toList();
    }

    /** Whether every turn computes the result, and nothing in the loop takes it. */
    private static boolean isOverwritten(AbstractInsnNode result, Loop loop) {
        return loop.body().stream().flatMap(loop.code().flow()::inputs).noneMatch(result::equals)
                && loop.body().stream()
                                .filter(each -> each instanceof JumpInsnNode && each.getOpcode() != Opcodes.GOTO)
                                .count()
                        == 1;
    }

    /** Whether an instruction takes a value that differs from turn to turn. */
    private static boolean isCarried(AbstractInsnNode instruction, Loop loop) {
        return loop.code().flow().operands(instruction).stream()
                .anyMatch(sources -> sources.size() > 1 && sources.stream().anyMatch(loop::holds));
    }

    /** Only a call that the JIT inlines to straight code can be merged with the next. */
    private static boolean isSmall(MethodInsnNode call, MethodCode code, CheckedCode checked) {
        return checked.effects().of(call, code).compareTo(Effects.Kind.READS) <= 0
                && checked.index()
                        .target(Call.of(call), checked.stub().states())
                        .map(target -> Loop.in(target).isEmpty()
                                && target.instructions().stream().anyMatch(CheckedCode::computes))
                        .orElse(true);
    }
}

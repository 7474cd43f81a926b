package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.bytecode.DataFlow;
import dev.tare.jmh.internal.bytecode.MethodCode;
import dev.tare.jmh.internal.exchange.ResultValues;
import dev.tare.jmh.internal.exchange.task.CallReport;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The elements of an input are all equal, although the set-up computes each from its index or from chance, or although
 * other content makes the call work far more. If they differ at another setting of the params, that is taken as meant.
 */
final class InputsAlike {
    private static final int DEEPEST = 2;
    private static final int SHOWN = 40;

    private InputsAlike() {}

    static Optional<Finding> in(CheckedCalls calls) {
        CheckedCode checked = calls.code();
        CallReport report = calls.report();
        boolean contentMatters = !report.delegates()
                && report.variedWork() >= 2 * report.counts().later() + 100;
        return report.inputs().entrySet().stream()
                .filter(input -> calls.settings().stream()
                        .map(other -> other.inputs().getOrDefault(input.getKey(), input.getValue()))
                        .allMatch(other -> other.common() != null))
                .filter(input -> checked.timed().stream()
                        .flatMap(code -> code.instructions().stream())
                        .anyMatch(each -> names(checked, each, input.getKey())))
                .filter(input -> (contentMatters && input.getValue().primitive())
                        || checked.setUp().stream()
                                .anyMatch(code -> variesIn(checked, code, sources(checked, code, input.getKey()), 0)))
                .findFirst()
                .map(input -> finding(checked, input.getKey(), input.getValue()));
    }

    private static Finding finding(CheckedCode checked, String field, CallReport.Input input) {
        String common = String.valueOf(input.common());
        String what = common.equals("\"\"") || common.equals(ResultValues.SIZE + "=0")
                ? "empty"
                : common.length() > SHOWN || common.contains("=") ? "equal" : common;
        return checked.finding(
                "inputs-alike",
                "All %s elements of %s are %s, so the call meets one case only."
                        .formatted(Numbers.grouped(input.size()), field.replaceFirst(".*[/$]", ""), what),
                "Look at what the set-up really puts there, and give it inputs that vary as real ones do.",
                Map.of("elements", (double) input.size()));
    }

    private static boolean names(CheckedCode checked, AbstractInsnNode instruction, String field) {
        return instruction instanceof FieldInsnNode access
                && checked.index()
                        .field(access)
                        .filter(found -> field.equals(found.getKey().name + "." + access.name))
                        .isPresent();
    }

    /** What stands for the field's value in a method: its loads, and what is stored to it. */
    private static Set<AbstractInsnNode> sources(CheckedCode checked, MethodCode code, String field) {
        return code.instructions().stream()
                .filter(each -> names(checked, each, field))
                .flatMap(access -> switch (access.getOpcode()) {
                    case Opcodes.PUTFIELD ->
                        code.flow().operands(access).stream().skip(1).flatMap(Set::stream);
                    case Opcodes.PUTSTATIC -> code.flow().inputs(access);
                    default -> Stream.of(access);
                })
                .collect(Collectors.toSet());
    }

    /** Whether a method, or a helper that gives it the container, computes the elements one by one. */
    private static boolean variesIn(CheckedCode checked, MethodCode code, Set<AbstractInsnNode> container, int depth) {
        DataFlow flow = code.flow();
        for (AbstractInsnNode instruction : code.instructions()) {
            List<Set<AbstractInsnNode>> operands = flow.operands(instruction);
            boolean stores = instruction instanceof MethodInsnNode call
                    ? call.name.matches("add|set|offer")
                    : instruction.getOpcode() >= Opcodes.IASTORE && instruction.getOpcode() <= Opcodes.SASTORE;
            if (stores
                    && operands.size() > 1
                    && !Collections.disjoint(operands.get(0), container)
                    && Loop.in(code).stream().anyMatch(loop -> loop.holds(instruction))
                    && varies(code, operands.get(operands.size() - 1), instruction)) {
                return true;
            }
            if (instruction instanceof MethodInsnNode call
                    && (container.contains(call)
                            || (call.name.equals("setAll") && !Collections.disjoint(operands.get(0), container)))
                    && makesVaried(checked, code, call, depth)) {
                return true;
            }
        }
        return false;
    }

    private static boolean makesVaried(CheckedCode checked, MethodCode code, MethodInsnNode call, int depth) {
        Optional<MethodCode> helper = checked.index()
                .method(call.owner, call.name + call.desc)
                .filter(callee -> checked.isOwn(callee.owner().name));
        if (helper.isPresent()) {
            MethodCode callee = helper.get();
            return depth < DEEPEST
                    && variesIn(
                            checked,
                            callee,
                            callee.instructions().stream()
                                    .filter(each -> each.getOpcode() == Opcodes.ARETURN)
                                    .flatMap(callee.flow()::inputs)
                                    .collect(Collectors.toSet()),
                            depth + 1);
        }
        return code.flow().closure(List.of(call)).stream()
                .anyMatch(each -> isRandom(each)
                        || (each instanceof InvokeDynamicInsnNode lambda
                                && lambda.bsmArgs.length > 1
                                && lambda.bsmArgs[1] instanceof Handle body
                                && checked.index()
                                        .method(body.getOwner(), body.getName() + body.getDesc())
                                        .filter(InputsAlike::computesFromArgument)
                                        .isPresent()));
    }

    private static boolean computesFromArgument(MethodCode lambda) {
        List<AbstractInsnNode> parameters = lambda.flow().parameters();
        return lambda.flow().closure(lambda.instructions()).stream()
                .anyMatch(each -> isRandom(each)
                        || (!parameters.isEmpty()
                                && each.equals(parameters.get(parameters.size() - 1))
                                && each.getOpcode() != Opcodes.ALOAD));
    }

    /**
     * Whether a value, or anything that is put into it before it is stored, comes from a loop's counter or from chance.
     */
    private static boolean varies(MethodCode code, Set<AbstractInsnNode> value, AbstractInsnNode store) {
        Set<AbstractInsnNode> parts = code.flow().closure(value);
        List<AbstractInsnNode> fillers = code.instructions().stream()
                .filter(each -> !each.equals(store)
                        && (each instanceof MethodInsnNode
                                || (each.getOpcode() >= Opcodes.IASTORE && each.getOpcode() <= Opcodes.SASTORE))
                        && code.flow()
                                .inputs(each)
                                .anyMatch(input -> parts.contains(input) && Effects.allocates(input)))
                .toList();
        Stream<AbstractInsnNode> filled = fillers.stream()
                .flatMap(each -> code
                        .flow()
                        .closure(
                                each instanceof MethodInsnNode
                                        ? List.of(each)
                                        : code.flow().operands(each).get(2))
                        .stream());
        return Stream.concat(parts.stream(), filled)
                .anyMatch(each -> each.getOpcode() == Opcodes.IINC || isRandom(each));
    }

    private static boolean isRandom(AbstractInsnNode instruction) {
        return instruction instanceof MethodInsnNode call
                && (call.owner + call.name).toLowerCase(Locale.ROOT).contains("random");
    }
}

package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import dev.tare.gate.internal.pacing.Schedule;
import dev.tare.jmh.internal.bytecode.MethodCode;
import dev.tare.jmh.internal.exchange.task.CallCounts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.openjdk.jmh.annotations.Level;

/** An {@code int} that only ever counts up gives an index by its remainder, which turns negative when it wraps. */
final class IndexOverflows {
    /** The fastest that a block runs, and the times of a trial and of an iteration by JMH's defaults. */
    private static final double BLOCK_NS = 0.25;

    private static final double USUAL_TRIAL_NS = 100e9;
    private static final double USUAL_ITERATION_NS = 10e9;
    private static final Set<Integer> KEEP_SIGN = Set.of(
            Opcodes.IADD,
            Opcodes.ISUB,
            Opcodes.IMUL,
            Opcodes.IDIV,
            Opcodes.IREM,
            Opcodes.ISHL,
            Opcodes.ISHR,
            Opcodes.L2I,
            Opcodes.LADD);

    private final CheckedCode checked;
    private final List<MethodCode> timed;

    /** The instructions whose value comes from a counter and may be negative, each with that counter. */
    private final Map<AbstractInsnNode, FieldInsnNode> signed = new HashMap<>();

    private IndexOverflows(CheckedCode checked) {
        this.checked = checked;
        this.timed = checked.timed();
    }

    static Optional<Finding> in(CheckedCalls calls) {
        if (calls.code().subject().singleShot()) {
            return Optional.empty();
        }
        IndexOverflows rule = new IndexOverflows(calls.code());
        for (int known = -1; known < rule.signed.size(); ) {
            known = rule.signed.size();
            rule.timed.forEach(code -> code.instructions().forEach(each -> rule.spread(code, each)));
        }
        return rule.timed.stream()
                .flatMap(code -> code.instructions().stream()
                        .flatMap(each -> rule.judge(code, each, calls.report().counts()).stream()))
                .findFirst();
    }

    private void spread(MethodCode code, AbstractInsnNode instruction) {
        List<Set<AbstractInsnNode>> operands = code.flow().operands(instruction);
        if (instruction instanceof FieldInsnNode field
                && isLoad(field)
                && field.desc.matches("[IJ]")
                && onlyCounts(field)) {
            signed.put(field, field);
        } else if (KEEP_SIGN.contains(instruction.getOpcode())) {
            counter(operands.stream().flatMap(Set::stream)).ifPresent(field -> signed.put(instruction, field));
        } else if (instruction instanceof MethodInsnNode call
                && call.owner.endsWith("/AtomicInteger")
                && call.name.matches("getAnd(Increment|Add)|(increment|add)AndGet")) {
            operands.get(0).stream()
                    .filter(FieldInsnNode.class::isInstance)
                    .forEach(field -> signed.put(call, (FieldInsnNode) field));
        } else if (instruction instanceof MethodInsnNode call) {
            checked.index()
                    .method(call.owner, call.name + call.desc)
                    .filter(timed::contains)
                    .ifPresent(callee -> {
                        for (int i = 0; i < operands.size(); i++) {
                            AbstractInsnNode parameter =
                                    callee.flow().parameters().get(i);
                            counter(operands.get(i).stream()).ifPresent(field -> signed.put(parameter, field));
                        }
                        counter(callee.instructions().stream()
                                        .filter(each -> each.getOpcode() == Opcodes.IRETURN)
                                        .flatMap(callee.flow()::inputs))
                                .ifPresent(field -> signed.put(call, field));
                    });
        }
    }

    private Optional<Finding> judge(MethodCode code, AbstractInsnNode access, CallCounts counts) {
        int opcode = access.getOpcode();
        boolean indexes = (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
                || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE)
                || (access instanceof MethodInsnNode call
                        && call.desc.startsWith("(I")
                        && opcode != Opcodes.INVOKESTATIC
                        && call.owner.startsWith("java/")
                        && call.name.matches("get\\w*|set|charAt"));
        return (indexes
                        ? counter(code.flow().operands(access).stream()
                                .skip(1)
                                .limit(1)
                                .flatMap(Set::stream))
                        : Optional.<FieldInsnNode>empty())
                .filter(field -> uses(field, each -> each.getOpcode() == Opcodes.IREM)
                        && !uses(
                                field,
                                each -> each.getOpcode() >= Opcodes.IFLT && each.getOpcode() <= Opcodes.IF_ICMPLE))
                .flatMap(field -> finding(code, access, field, counts));
    }

    private Optional<Finding> finding(
            MethodCode code, AbstractInsnNode access, FieldInsnNode field, CallCounts counts) {
        long steps = Loop.in(code).stream()
                .filter(loop -> loop.holds(access))
                .mapToLong(loop -> counts.turns().getOrDefault(loop.key(), 1L))
                .max()
                .orElse(1);
        double calls = Math.pow(2, 31) / (double) steps;
        double soonestNs = calls * Math.max(1, BLOCK_NS * counts.last().work());
        Schedule schedule = checked.subject().schedule();
        boolean reset = checked.fixtures(Level.Iteration).stream()
                .anyMatch(fixture -> fixture.instructions().stream()
                        .anyMatch(each -> each instanceof FieldInsnNode other && other.name.equals(field.name)));
        double runNs = reset
                ? Math.max(USUAL_ITERATION_NS, (double) schedule.iterationNs())
                : Math.max(
                        USUAL_TRIAL_NS,
                        (double) schedule.warmups() * (double) schedule.warmupNs()
                                + (double) schedule.iterations() * (double) schedule.iterationNs());
        return soonestNs > runNs
                ? Optional.empty()
                : Optional.of(CheckedCode.at(
                        code.owner(),
                        MethodCode.line(access),
                        Finding.of(
                                "index-overflows",
                                ("The field %s only counts up, and its remainder is an index. That turns negative"
                                                + " after %s calls, which can take as little as %s.")
                                        .formatted(
                                                field.name,
                                                Numbers.grouped(Math.round(calls)),
                                                Numbers.roughTime(soonestNs)),
                                "Store the remainder back into the counter, mask it, or use Math.floorMod.",
                                Map.of("calls", calls, "seconds", soonestNs / 1e9))));
    }

    /** Whether the timed code stores to the field, and only ever its own value plus something. */
    private boolean onlyCounts(FieldInsnNode field) {
        List<Boolean> stores = timed.stream()
                .flatMap(code -> code.instructions().stream()
                        .filter(each ->
                                each instanceof FieldInsnNode store && !isLoad(store) && store.name.equals(field.name))
                        .map(store -> code.flow().operands(store))
                        .map(operands -> operands.get(operands.size() - 1).stream()
                                .allMatch(sum -> (sum.getOpcode() == Opcodes.IADD || sum.getOpcode() == Opcodes.LADD)
                                        && code.flow()
                                                .inputs(sum)
                                                .anyMatch(term -> term instanceof FieldInsnNode load
                                                        && load.name.equals(field.name)))))
                .toList();
        return !stores.isEmpty() && !stores.contains(false);
    }

    private boolean uses(FieldInsnNode field, Predicate<AbstractInsnNode> kind) {
        return timed.stream()
                .anyMatch(code -> code.instructions().stream()
                        .filter(kind)
                        .flatMap(code.flow()::inputs)
                        .flatMap(input -> Stream.ofNullable(signed.get(input)))
                        .anyMatch(source -> source.name.equals(field.name)));
    }

    private Optional<FieldInsnNode> counter(Stream<AbstractInsnNode> values) {
        return values.flatMap(value -> Stream.ofNullable(signed.get(value))).findFirst();
    }

    private static boolean isLoad(FieldInsnNode field) {
        return field.getOpcode() == Opcodes.GETFIELD || field.getOpcode() == Opcodes.GETSTATIC;
    }
}

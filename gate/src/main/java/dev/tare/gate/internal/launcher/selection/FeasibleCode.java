package dev.tare.gate.internal.launcher.selection;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** Finds the instructions of a method that can run at a row's params, by conditional constant propagation. */
final class FeasibleCode implements Opcodes {
    private final MethodNode method;
    private final ParamValues values;
    private final Map<AbstractInsnNode, Frame<BasicValue>> frames = new LinkedHashMap<>();
    private final Deque<AbstractInsnNode> work = new ArrayDeque<>();

    private FeasibleCode(MethodNode method, ParamValues values) {
        this.method = method;
        this.values = values;
    }

    /**
     * Each instruction that can run, and for a call the arguments that come from params.
     *
     * @param arguments those of this method, by their place among its parameters
     */
    static Map<AbstractInsnNode, Map<Integer, Object>> of(
            MethodNode method, Map<Integer, Object> arguments, ParamValues values) throws AnalyzerException {
        FeasibleCode code = new FeasibleCode(method, values);
        code.flow(code.entry(arguments), method.instructions.getFirst());
        while (!code.work.isEmpty()) {
            code.step(code.work.pop());
        }
        Map<AbstractInsnNode, Map<Integer, Object>> feasible = new LinkedHashMap<>();
        code.frames.forEach((instruction, frame) -> {
            Map<Integer, Object> passed = new HashMap<>();
            int count = instruction instanceof MethodInsnNode call ? Type.getArgumentTypes(call.desc).length : 0;
            for (int place = 0; place < count; place++) {
                if (frame.getStack(frame.getStackSize() - count + place) instanceof ParamValues.Known known
                        && known.ofParam) {
                    passed.put(place, known.value);
                }
            }
            feasible.put(instruction, passed);
        });
        return feasible;
    }

    private Frame<BasicValue> entry(Map<Integer, Object> arguments) {
        Frame<BasicValue> frame = new Frame<>(method.maxLocals, method.maxStack + 1);
        frame.setReturn(values.newValue(Type.getReturnType(method.desc)));
        IntStream.range(0, method.maxLocals).forEach(slot -> frame.setLocal(slot, BasicValue.UNINITIALIZED_VALUE));
        Type[] types = Type.getArgumentTypes(method.desc);
        int slot = (method.access & ACC_STATIC) == 0 ? 1 : 0;
        for (int place = 0; place < types.length; slot += types[place++].getSize()) {
            BasicValue kind = values.newValue(types[place]);
            frame.setLocal(
                    slot,
                    arguments.containsKey(place) ? new ParamValues.Known(kind, arguments.get(place), true) : kind);
        }
        return frame;
    }

    private void step(AbstractInsnNode instruction) throws AnalyzerException {
        Frame<BasicValue> before = requireNonNull(frames.get(instruction));
        Frame<BasicValue> after = new Frame<>(before);
        if (instruction.getOpcode() == JSR) {
            throw new AnalyzerException(instruction, "a subroutine");
        }
        if (instruction.getOpcode() >= 0) {
            after.execute(instruction, values);
        }
        for (AbstractInsnNode successor : successors(instruction, before)) {
            flow(after, successor);
        }
        int index = method.instructions.indexOf(instruction);
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            if (method.instructions.indexOf(block.start) <= index && index < method.instructions.indexOf(block.end)) {
                Frame<BasicValue> caught = new Frame<>(before);
                caught.clearStack();
                caught.push(BasicValue.REFERENCE_VALUE);
                flow(caught, block.handler);
            }
        }
    }

    private void flow(Frame<BasicValue> frame, AbstractInsnNode to) throws AnalyzerException {
        Frame<BasicValue> known = frames.putIfAbsent(to, new Frame<>(frame));
        if (known == null || known.merge(frame, values)) {
            work.push(to);
        }
    }

    private static List<? extends AbstractInsnNode> successors(AbstractInsnNode instruction, Frame<BasicValue> frame) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof JumpInsnNode jump) {
            return isTaken(opcode, frame)
                    .map(taken -> List.of(taken ? jump.label : jump.getNext()))
                    .orElseGet(() -> List.of(jump.label, jump.getNext()));
        }
        if (instruction instanceof TableSwitchInsnNode table) {
            return cases(
                    frame, IntStream.rangeClosed(table.min, table.max).boxed().toList(), table.labels, table.dflt);
        }
        if (instruction instanceof LookupSwitchInsnNode lookup) {
            return cases(frame, lookup.keys, lookup.labels, lookup.dflt);
        }
        return (opcode >= IRETURN && opcode <= RETURN) || opcode == ATHROW
                ? List.of()
                : Stream.ofNullable(instruction.getNext()).toList();
    }

    private static List<LabelNode> cases(
            Frame<BasicValue> frame, List<Integer> keys, List<LabelNode> labels, LabelNode otherwise) {
        return operand(frame, 1)
                .map(key -> keys.indexOf(((Long) key).intValue()))
                .map(place -> List.of(place < 0 ? otherwise : labels.get(place)))
                .orElseGet(() ->
                        Stream.concat(labels.stream(), Stream.of(otherwise)).toList());
    }

    /** Empty if the jump can go either way. */
    private static Optional<Boolean> isTaken(int opcode, Frame<BasicValue> frame) {
        if (opcode == GOTO) {
            return Optional.of(true);
        }
        if (opcode > IF_ACMPNE) {
            return operand(frame, 1).map(present -> opcode == IFNONNULL);
        }
        boolean unary = opcode <= IFLE;
        return operand(frame, unary ? 1 : 2)
                .flatMap(left -> (unary ? Optional.<Object>of(0L) : operand(frame, 1)).flatMap(right -> {
                    if (left instanceof Long first && right instanceof Long second) {
                        int order = Long.compare(first, second);
                        return Optional.of(List.of(order == 0, order != 0, order < 0, order >= 0, order > 0, order <= 0)
                                .get(opcode - (unary ? IFEQ : IF_ICMPEQ)));
                    }
                    return Optional.of(left.equals(right) == (opcode == IF_ACMPEQ))
                            .filter(any -> left instanceof ParamValues.Constant);
                }));
    }

    private static Optional<Object> operand(Frame<BasicValue> frame, int depth) {
        return frame.getStack(frame.getStackSize() - depth) instanceof ParamValues.Known known
                ? Optional.of(known.value)
                : Optional.empty();
    }
}

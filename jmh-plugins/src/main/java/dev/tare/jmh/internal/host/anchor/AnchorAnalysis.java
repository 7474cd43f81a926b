package dev.tare.jmh.internal.host.anchor;

import dev.tare.jmh.internal.bytecode.Call;
import dev.tare.jmh.internal.bytecode.ClassIndex;
import dev.tare.jmh.internal.bytecode.DataFlow;
import dev.tare.jmh.internal.bytecode.MethodCode;
import dev.tare.jmh.internal.bytecode.Stub;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Finds work that an anchored window would not hold back. The window makes the benchmark's arguments depend on its
 * opening clock read, so work that starts from anything else can still run during that read, unless it is a load of a
 * static field that {@link StaticAnchors} makes depend on it too.
 */
final class AnchorAnalysis {
    private static final int DEEPEST = 6;

    private final ClassIndex index;
    private final List<String> states;

    private final boolean constants;
    private final Map<FieldInsnNode, MethodCode> statics = new LinkedHashMap<>();

    private AnchorAnalysis(ClassIndex index, List<String> states, boolean constants) {
        this.constants = constants;
        this.index = index;
        this.states = states;
    }

    /**
     * The static loads that must be anchored for every load and call to depend on the window; empty if none will do.
     * Anchoring a final field costs the JIT a constant, so that is tried last.
     */
    static Optional<Map<FieldInsnNode, MethodCode>> staticLoads(Stub stub, ClassIndex index) {
        return Stream.of(false, true)
                .map(constants -> new AnchorAnalysis(index, stub.states(), constants))
                .filter(analysis -> stub.benchmark(index)
                        .filter(code ->
                                analysis.holds(code, Set.copyOf(code.flow().parameters()), 0))
                        .isPresent())
                .findFirst()
                .map(analysis -> analysis.statics);
    }

    private boolean canAnchor(AbstractInsnNode instruction) {
        return instruction instanceof FieldInsnNode load
                && load.getOpcode() == Opcodes.GETSTATIC
                && index.field(load).isPresent()
                && !index.fieldIs(load, Opcodes.ACC_VOLATILE)
                && (!index.fieldIs(load, Opcodes.ACC_FINAL)
                        || (constants
                                && load.desc.length() > 1
                                && !load.desc.startsWith("Ljava/lang/invoke/")
                                && !index.fieldIs(load, Opcodes.ACC_ENUM | Opcodes.ACC_SYNTHETIC)));
    }

    private boolean holds(MethodCode code, Set<AbstractInsnNode> anchored, int depth) {
        DataFlow flow = code.flow();
        Predicate<Set<AbstractInsnNode>> depends = value ->
                flow.closure(value).stream().anyMatch(source -> anchored.contains(source) || canAnchor(source));
        for (AbstractInsnNode instruction : code.instructions()) {
            if (canAnchor(instruction)) {
                statics.put((FieldInsnNode) instruction, code);
                continue;
            }
            int opcode = instruction.getOpcode();
            List<Set<AbstractInsnNode>> operands = flow.operands(instruction);
            boolean free = operands.stream().noneMatch(depends);
            boolean loads = opcode == Opcodes.GETFIELD || (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD);
            if ((opcode == Opcodes.GETSTATIC && !index.fieldIs((FieldInsnNode) instruction, Opcodes.ACC_FINAL))
                    || (loads && free && isStatic(flow, operands.get(0)))
                    || (instruction instanceof MethodInsnNode call && !holds(call, flow, depends, depth))) {
                return false;
            }
        }
        return true;
    }

    private boolean holds(MethodInsnNode call, DataFlow flow, Predicate<Set<AbstractInsnNode>> depends, int depth) {
        List<Set<AbstractInsnNode>> operands = flow.operands(call);
        Optional<MethodCode> target = call.name.equals("consume") && call.owner.endsWith("/Blackhole")
                ? Optional.empty()
                : index.likelyTarget(Call.of(call), states);
        if (target.isPresent() && depth < DEEPEST) {
            List<AbstractInsnNode> parameters = target.get().flow().parameters();
            Set<AbstractInsnNode> anchored = IntStream.range(0, operands.size())
                    .filter(i -> depends.test(operands.get(i)))
                    .mapToObj(parameters::get)
                    .collect(Collectors.toSet());
            return (call.getOpcode() == Opcodes.INVOKESTATIC || !isStatic(flow, operands.get(0)))
                    && holds(target.get(), anchored, depth + 1);
        }
        // Code that cannot be read is trusted to work on what it is given.
        return call.name.equals("<init>")
                || (call.getOpcode() == Opcodes.INVOKESTATIC
                        ? operands.stream().anyMatch(depends)
                        : depends.test(operands.get(0)) || !isStatic(flow, operands.get(0)));
    }

    private boolean isStatic(DataFlow flow, Set<AbstractInsnNode> value) {
        return flow.closure(value).stream()
                .anyMatch(source -> (source.getOpcode() == Opcodes.GETSTATIC && !canAnchor(source))
                        || source.getOpcode() == Opcodes.LDC);
    }
}

package dev.tare.jmh.internal.probe.work;

import dev.tare.core.internal.counting.WorkWeights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Cuts a method into its basic blocks, and weighs them. */
final class BasicBlocks implements Opcodes {
    private static final String INTRINSIC = "Ljdk/internal/vm/annotation/IntrinsicCandidate;";
    private static final Set<String> SLOW_FUNCTIONS =
            Set.of("sqrt", "cbrt", "pow", "exp", "log", "log10", "sin", "cos", "tan", "sinh", "tanh");

    /** A method may hold 64 KB. One that might not have room for all of its counters gets only the first. */
    private static final int ROOM = 60_000;

    private final String owner;
    private final MethodNode method;

    /** The first instruction of each block. */
    final List<AbstractInsnNode> starts = new ArrayList<>();

    private final IdentityHashMap<AbstractInsnNode, Integer> slots = new IdentityHashMap<>();

    BasicBlocks(String owner, MethodNode method) {
        this.owner = owner;
        this.method = method;
        Set<LabelNode> targets = targets();
        boolean begins = true;
        int bytes = 0;
        for (AbstractInsnNode instruction : method.instructions) {
            begins |= instruction instanceof LabelNode label && targets.contains(label);
            if (instruction.getOpcode() >= 0) {
                if (begins) {
                    starts.add(instruction);
                }
                slots.put(instruction, starts.size());
                begins = endsBlock(instruction);
                bytes += instruction instanceof InsnNode ? 1 : instruction instanceof VarInsnNode ? 2 : 3;
            }
        }
        if (method.name.equals("<clinit>") || bytes + 10 * starts.size() > ROOM) {
            starts.subList(1, starts.size()).clear();
            slots.replaceAll((instruction, slot) -> 1);
        }
    }

    CountedMethod describe(boolean jdk) {
        double[] weights = new double[starts.size() + 1];
        int[] hashes = new int[weights.length];
        List<CountedMethod.Site> calls = new ArrayList<>();
        SortedMap<Integer, List<Integer>> backEdges = new TreeMap<>();
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction.getOpcode() < 0) {
                continue;
            }
            int slot = slotOf(instruction);
            weights[slot] += isSlow(instruction) ? WorkWeights.SLOW_ARITHMETIC : WorkWeights.BYTECODE;
            hashes[slot] = 31 * (31 * hashes[slot] + instruction.getOpcode()) + operandHash(instruction);
            if (instruction instanceof MethodInsnNode call) {
                calls.add(new CountedMethod.Site(slot, call.owner, call.name, call.desc));
            } else if (instruction instanceof JumpInsnNode jump
                    && method.instructions.indexOf(jump.label) < method.instructions.indexOf(jump)) {
                backEdges
                        .computeIfAbsent(slotOf(jump.label), first -> new ArrayList<>())
                        .add(slot);
            }
        }
        if (jdk && isIntrinsic()) {
            for (int slot = 1; slot < weights.length; slot++) {
                weights[slot] *=
                        backEdges.isEmpty() ? WorkWeights.INTRINSIC_WITHOUT_LOOP : WorkWeights.INTRINSIC_WITH_LOOP;
            }
        }
        weights[0] = WorkWeights.BULK_ELEMENT;
        hashes[0] = 1;
        List<CountedMethod.Loop> loops = new ArrayList<>();
        backEdges.forEach((header, edges) -> loops.add(new CountedMethod.Loop(header, edges)));
        return new CountedMethod(
                owner + "." + method.name + method.desc,
                owner.replace('/', '.') + "." + withoutNumber(method.name),
                jdk,
                Arrays.hashCode(hashes),
                weights,
                hashes,
                calls,
                loops);
    }

    /** The number of a lambda or an accessor moves when another is added. */
    private static String withoutNumber(String name) {
        int end = name.length();
        while (end > 0 && Character.isDigit(name.charAt(end - 1))) {
            end--;
        }
        return end < name.length() && end > 1 && name.charAt(end - 1) == '$' ? name.substring(0, end - 1) : name;
    }

    private int slotOf(AbstractInsnNode instruction) {
        AbstractInsnNode real = instruction;
        while (real.getOpcode() < 0) {
            real = real.getNext();
        }
        return slots.getOrDefault(real, 1);
    }

    private Set<LabelNode> targets() {
        Set<LabelNode> targets = Collections.newSetFromMap(new IdentityHashMap<>());
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof JumpInsnNode jump) {
                targets.add(jump.label);
            } else if (instruction instanceof TableSwitchInsnNode table) {
                targets.addAll(table.labels);
                targets.add(table.dflt);
            } else if (instruction instanceof LookupSwitchInsnNode lookup) {
                targets.addAll(lookup.labels);
                targets.add(lookup.dflt);
            }
        }
        method.tryCatchBlocks.forEach(block -> targets.add(block.handler));
        return targets;
    }

    /** What follows a switch, a return or a throw is a target anyway. A timer may have stopped or started. */
    private static boolean endsBlock(AbstractInsnNode instruction) {
        return instruction instanceof JumpInsnNode
                || (instruction instanceof MethodInsnNode call && call.owner.equals("dev/tare/jmh/Timer"));
    }

    private static boolean isSlow(AbstractInsnNode instruction) {
        return (instruction.getOpcode() >= IDIV && instruction.getOpcode() <= DREM)
                || (instruction instanceof MethodInsnNode call
                        && call.owner.equals("java/lang/Math")
                        && SLOW_FUNCTIONS.contains(call.name));
    }

    private boolean isIntrinsic() {
        for (AnnotationNode annotation :
                method.visibleAnnotations == null ? List.<AnnotationNode>of() : method.visibleAnnotations) {
            if (annotation.desc.equals(INTRINSIC)) {
                return true;
            }
        }
        return false;
    }

    private int operandHash(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call) {
            return Objects.hash(call.owner, withoutNumber(call.name), call.desc);
        } else if (instruction instanceof FieldInsnNode field) {
            return Objects.hash(field.owner, field.name);
        } else if (instruction instanceof VarInsnNode local) {
            return local.var;
        } else if (instruction instanceof IntInsnNode number) {
            return number.operand;
        } else if (instruction instanceof IincInsnNode step) {
            return 31 * step.var + step.incr;
        } else if (instruction instanceof LdcInsnNode constant) {
            return constant.cst.hashCode();
        }
        return instruction instanceof TypeInsnNode type ? type.desc.hashCode() : 0;
    }
}

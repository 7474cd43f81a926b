package dev.tare.cli.internal.host.check;

import dev.tare.jmh.internal.bytecode.MethodCode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;

/** A loop of a method, as the instructions from its header to its last jump back there. */
public record Loop(MethodCode code, LabelNode header, int from, int to) {
    /** The loops of a method, each before those that it holds. */
    public static List<Loop> in(MethodCode code) {
        Map<LabelNode, Loop> loops = new HashMap<>();
        for (AbstractInsnNode instruction : code.instructions()) {
            if (instruction instanceof JumpInsnNode jump && code.indexOf(jump.label) < code.indexOf(jump)) {
                loops.put(jump.label, new Loop(code, jump.label, code.indexOf(jump.label), code.indexOf(jump)));
            }
        }
        return loops.values().stream()
                .sorted(Comparator.comparingInt(Loop::from))
                .toList();
    }

    public List<AbstractInsnNode> body() {
        return code.instructions().stream().filter(this::holds).toList();
    }

    public boolean holds(AbstractInsnNode instruction) {
        return !code.flow().parameters().contains(instruction)
                && code.indexOf(instruction) >= from
                && code.indexOf(instruction) <= to;
    }

    /** The name by which a probe counts it: its method, and its place among that method's loops. */
    public String key() {
        return code.owner().name + "." + code.node().name + code.node().desc + "#" + in(code).indexOf(this);
    }

    public int line() {
        return MethodCode.line(body().get(0));
    }
}

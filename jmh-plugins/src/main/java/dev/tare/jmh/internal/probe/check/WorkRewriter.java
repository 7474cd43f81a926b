package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.task.ClassFilter;
import dev.tare.jmh.internal.probe.agent.ClassRewriter;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Makes classes count their blocks, loops and caught exceptions, and note when they draw an unseeded value. */
final class WorkRewriter extends ClassRewriter implements Opcodes {
    private static final String COUNTER = ClassNames.internal(ClassNames.WORK_COUNTER);
    /** The sources of values that differ from one JVM to the next. */
    private static final Pattern UNSEEDED =
            Pattern.compile("java/util/(Splittable)?Random\\.<init>\\(\\)V|java/security/SecureRandom\\..*"
                    + "|java/util/(concurrent/ThreadLocalRandom\\.current|UUID\\.randomUUID"
                    + "|random/\\w+\\.(getDefault|of|create))\\(.*"
                    + "|java/lang/((Strict)?Math\\.random|System\\.(nanoTime|currentTimeMillis))\\(.*"
                    + "|java/time/\\w+\\.now\\(.*"
                    + "|java/util/Collections\\.shuffle\\(Ljava/util/List;\\)V");

    /** What counting itself, class loading and linking stand on. */
    private static final Pattern EXCLUDED =
            Pattern.compile("java\\.lang\\.(Object|Class.*|Module.*|Thread.*|VirtualThread.*|System.*"
                    + "|Runtime.*|(ref|invoke|instrument|management|module|reflect)\\..*)"
                    + "|(jdk\\.internal\\.(?!util|math)|sun\\.(?!nio\\.cs|security\\.provider)"
                    + "|com\\.sun\\.(management|jmx)|java\\.util\\.(jar|zip\\.Zip)).*");

    /** The key of each loop by its number, or the empty string for one of the JDK's. */
    private final List<String> loops = new ArrayList<>();

    synchronized List<String> loops() {
        return List.copyOf(loops);
    }

    @Override
    protected boolean wants(String className, @Nullable ClassLoader loader) {
        return !className.contains(".jmh_generated.")
                && !ClassNames.isHarness(className)
                && !EXCLUDED.matcher(className).matches()
                && !className.startsWith(Opcodes.class.getPackageName());
    }

    @Override
    protected void rewrite(ClassNode type, @Nullable ClassLoader loader) {
        Thread counted = WorkCounter.counted;
        WorkCounter.counted = null;
        try {
            for (MethodNode method : type.methods) {
                if (!ClassFilter.isJdk(loader)) {
                    noteDraws(method.instructions);
                }
                count(type.name, method, ClassFilter.isJdk(loader));
            }
        } finally {
            WorkCounter.counted = counted;
        }
    }

    /** The added code has no branches and leaves the operand stack as it was, so stack map frames stay valid. */
    private void count(String owner, MethodNode method, boolean jdk) {
        InsnList code = method.instructions;
        AbstractInsnNode[] all = code.toArray();
        if (all.length == 0 || method.name.equals("<clinit>")) {
            return;
        }
        SortedMap<Integer, List<JumpInsnNode>> backEdges = new TreeMap<>();
        for (AbstractInsnNode instruction : all) {
            if (instruction instanceof JumpInsnNode jump && code.indexOf(jump.label) < code.indexOf(jump)) {
                backEdges
                        .computeIfAbsent(code.indexOf(jump.label), first -> new ArrayList<>())
                        .add(jump);
            }
        }
        int place = 0;
        for (List<JumpInsnNode> jumps : backEdges.values()) {
            int number = number(jdk ? "" : owner + "." + method.name + method.desc + "#" + place++);
            atStartOf(code, jumps.get(0).label, loop(2 * number));
            jumps.forEach(jump -> code.insertBefore(jump, loop(2 * number + 1)));
        }
        for (AbstractInsnNode instruction : all) {
            if (instruction instanceof JumpInsnNode) {
                code.insertBefore(instruction, new MethodInsnNode(INVOKESTATIC, COUNTER, "block", "()V"));
            } else if (instruction instanceof MethodInsnNode call
                    && call.name.equals("arraycopy")
                    && call.owner.equals("java/lang/System")) {
                code.insertBefore(call, new MethodInsnNode(INVOKESTATIC, COUNTER, "copy", "(I)I"));
            }
        }
        method.tryCatchBlocks.stream()
                .filter(block -> block.type != null)
                .map(block -> block.handler)
                .distinct()
                .forEach(handler -> {
                    InsnList note = new InsnList();
                    note.add(new InsnNode(DUP));
                    note.add(new MethodInsnNode(INVOKESTATIC, COUNTER, "handler", "(Ljava/lang/Throwable;)V"));
                    atStartOf(code, handler, note);
                });
        code.insert(new MethodInsnNode(INVOKESTATIC, COUNTER, "block", "()V"));
    }

    private synchronized int number(String key) {
        if (loops.size() < WorkCounter.MOST_LOOPS) {
            loops.add(key);
        }
        return loops.size() - 1;
    }

    private static InsnList loop(int counter) {
        InsnList code = new InsnList();
        code.add(new LdcInsnNode(counter));
        code.add(new MethodInsnNode(INVOKESTATIC, COUNTER, "loop", "(I)V"));
        return code;
    }

    /** Inserts after a label's frame. A frame may name a {@code new} there by the label, so that must stay first. */
    private static void atStartOf(InsnList code, LabelNode label, InsnList added) {
        AbstractInsnNode first = label;
        while (first.getOpcode() < 0) {
            first = first.getNext();
        }
        if (first.getOpcode() == NEW) {
            code.insert(first, added);
        } else {
            code.insertBefore(first, added);
        }
    }

    private static void noteDraws(InsnList code) {
        for (AbstractInsnNode instruction : code.toArray()) {
            if (instruction instanceof MethodInsnNode call
                    && call.owner.startsWith("java/")
                    && UNSEEDED.matcher(call.owner + "." + call.name + call.desc)
                            .matches()) {
                code.insertBefore(call, new MethodInsnNode(INVOKESTATIC, COUNTER, "draw", "()V"));
            }
        }
    }
}

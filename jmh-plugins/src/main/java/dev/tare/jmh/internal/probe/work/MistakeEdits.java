package dev.tare.jmh.internal.probe.work;

import dev.tare.jmh.internal.exchange.ClassNames;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Makes a method note, for the rules of {@code check}, the exceptions that it catches and the unseeded values that it
 * draws.
 */
final class MistakeEdits implements Opcodes {
    private static final String COUNTER = ClassNames.internal(ClassNames.WORK_COUNTER);

    /** The sources of values that differ from one JVM to the next. */
    private static final Pattern UNSEEDED =
            Pattern.compile("java/util/(Splittable)?Random\\.<init>\\(\\)V|java/security/SecureRandom\\..*"
                    + "|java/util/(concurrent/ThreadLocalRandom\\.current|UUID\\.randomUUID"
                    + "|random/\\w+\\.(getDefault|of|create))\\(.*"
                    + "|java/lang/((Strict)?Math\\.random|System\\.(nanoTime|currentTimeMillis))\\(.*"
                    + "|java/time/\\w+\\.now\\(.*"
                    + "|java/util/Collections\\.shuffle\\(Ljava/util/List;\\)V");

    private MistakeEdits() {}

    static void apply(MethodNode method, boolean jdk) {
        if (!jdk) {
            noteDraws(method.instructions);
        }
        Set<LabelNode> handlers = new HashSet<>();
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            if (block.type != null && handlers.add(block.handler)) {
                InsnList note = new InsnList();
                note.add(new InsnNode(DUP));
                note.add(new MethodInsnNode(INVOKESTATIC, COUNTER, "handler", "(Ljava/lang/Throwable;)V"));
                WorkRewriter.insertAt(method.instructions, block.handler, note);
            }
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

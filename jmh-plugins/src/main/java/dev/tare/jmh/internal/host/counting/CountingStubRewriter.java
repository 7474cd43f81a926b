package dev.tare.jmh.internal.host.counting;

import dev.tare.jmh.internal.bytecode.Stub;
import dev.tare.jmh.internal.exchange.ClassNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns the single-shot loops that JMH has generated into counted ones. Each loop's clock reads become calls to the
 * counting switch, and the loop is called for as long as the counting driver asks.
 */
final class CountingStubRewriter implements Opcodes {

    private static final String TAP = ClassNames.internal(ClassNames.COUNTING_SWITCH);
    private static final String ROUNDS = ClassNames.internal(ClassNames.COUNTING_DRIVER);

    private CountingStubRewriter() {}

    static byte[] rewrite(ClassNode type) throws IOException {
        for (MethodNode stub : List.copyOf(type.methods)) {
            if (stub.name.endsWith(Stub.SUFFIX)) {
                MethodNode driver = new MethodNode(stub.access, stub.name, stub.desc, null, null);
                // JMH's compiler hints go by the end of the name.
                stub.name = "counted_" + stub.name;
                drive(driver, type.name, stub, replaceClock(stub));
                type.methods.add(driver);
            }
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        return writer.toByteArray();
    }

    /** Returns whether one window holds the whole loop. With per-invocation fixtures, each call has its own. */
    private static boolean replaceClock(MethodNode stub) throws IOException {
        List<MethodInsnNode> reads = new ArrayList<>();
        for (AbstractInsnNode instruction : stub.instructions) {
            if (instruction instanceof MethodInsnNode call
                    && call.owner.equals("java/lang/System")
                    && call.name.equals("nanoTime")) {
                reads.add(call);
            }
        }
        if ((reads.size() != 2 && reads.size() != 4) || (stub.access & ACC_STATIC) == 0) {
            throw new IOException("this JMH generates a loop that Tare does not know");
        }
        int first = reads.size() / 2 - 1;
        stub.instructions.set(reads.get(first), new MethodInsnNode(INVOKESTATIC, TAP, "enter", "()J"));
        stub.instructions.set(reads.get(first + 1), new MethodInsnNode(INVOKESTATIC, TAP, "leave", "()J"));
        return reads.size() == 2;
    }

    /** Writes {@code for (batch = driver.first(); batch > 0; batch = driver.next(wholeLoop)) stub(...)}. */
    private static void drive(MethodNode driver, String owner, MethodNode stub, boolean wholeLoop) {
        // Every argument takes one slot, and the batch size is the last that is no object.
        List<Type> arguments = List.of(Type.getArgumentTypes(stub.desc));
        int batch = arguments.lastIndexOf(Type.INT_TYPE);
        Label test = new Label();
        Label end = new Label();
        driver.visitMethodInsn(INVOKESTATIC, ROUNDS, "first", "()I", false);
        driver.visitVarInsn(ISTORE, batch);
        driver.visitLabel(test);
        driver.visitFrame(F_SAME, 0, null, 0, null);
        driver.visitVarInsn(ILOAD, batch);
        driver.visitJumpInsn(IFLE, end);
        for (int slot = 0; slot < arguments.size(); slot++) {
            driver.visitVarInsn(arguments.get(slot).getOpcode(ILOAD), slot);
        }
        driver.visitMethodInsn(INVOKESTATIC, owner, stub.name, stub.desc, false);
        driver.visitInsn(wholeLoop ? ICONST_1 : ICONST_0);
        driver.visitMethodInsn(INVOKESTATIC, ROUNDS, "next", "(Z)I", false);
        driver.visitVarInsn(ISTORE, batch);
        driver.visitJumpInsn(GOTO, test);
        driver.visitLabel(end);
        driver.visitFrame(F_SAME, 0, null, 0, null);
        driver.visitInsn(RETURN);
    }
}

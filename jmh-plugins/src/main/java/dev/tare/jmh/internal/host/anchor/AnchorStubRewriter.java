package dev.tare.jmh.internal.host.anchor;

import dev.tare.jmh.internal.bytecode.MethodCode;
import dev.tare.jmh.internal.bytecode.Stub;
import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.task.AnchorTask;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.RawResults;

/**
 * Replaces a benchmark's average-time loop by one that times five blocks in turn: the work and nothing, each in
 * anchored and in plain windows, and the work with its fixtures in a loop.
 *
 * <p>An anchored window fetches each argument of the call as {@code copies[(int) (start >>> 63)]}, from an array that
 * holds it twice. The processor cannot begin the work before it has the opening clock value.
 */
final class AnchorStubRewriter implements Opcodes {
    private static final String BLOCKS = ClassNames.internal(ClassNames.ANCHORED_BLOCKS);
    private static final String CONTROL = "org/openjdk/jmh/runner/InfraControl";

    private enum Window {
        ANCHORED,
        PLAIN,
        AROUND_LOOP
    }

    private AnchorStubRewriter() {}

    /**
     * Rewrites the loops of the named methods, and gives the class file.
     *
     * @param looped those of them whose first block is a plain loop in one window, in place of anchored ones
     * @param bare those whose loop leaves out the locks that JMH puts around the fixtures of a shared state
     * @param statics whether {@link StaticAnchors} has changed any load */
    static byte[] rewrite(
            ClassNode generated, Set<String> methods, Set<String> looped, Set<String> bare, boolean statics)
            throws IOException {
        for (Stub stub : Stub.in(generated)) {
            if (methods.contains(stub.call().name)) {
                Window first = looped.contains(stub.call().name) ? Window.AROUND_LOOP : Window.ANCHORED;

                MethodNode looping = block(stub, Window.AROUND_LOOP, true, false);
                List<MethodNode> blocks = List.of(
                        first == Window.ANCHORED ? block(stub, first, true, statics) : looping,
                        block(stub, first, false, statics && first == Window.ANCHORED),
                        block(stub, Window.PLAIN, true, false),
                        block(stub, Window.PLAIN, false, false),
                        bare.contains(stub.call().name) ? bareLoop(stub) : looping);
                MethodNode loop = generated.methods.stream()
                        .filter(method -> method.name.equals(stub.call().name + "_avgt_jmhStub"))
                        .findFirst()
                        .orElseThrow(() -> new IOException("this JMH generates a loop that Tare does not know"));
                generated.methods.remove(loop);
                generated.methods.add(driver(generated.name, loop, stub, blocks));
                generated.methods.addAll(new LinkedHashSet<>(blocks));
            }
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
            /** Only locals that are no longer used merge in JMH's code. */
            @Override
            protected String getCommonSuperClass(String one, String other) {
                return "java/lang/Object";
            }
        };
        generated.accept(writer);
        return writer.toByteArray();
    }

    /** A copy of the single-shot loop that returns the sum of its windows. JMH's compiler hints go by the suffix. */
    private static MethodNode block(Stub stub, Window kind, boolean work, boolean statics) {
        MethodNode original = stub.loop().node();
        MethodNode block = new MethodNode(
                original.access,
                kind + (work ? "Work_" : "Empty_") + original.name,
                original.desc.replace(")V", ")J"),
                null,
                null);
        original.instructions.resetLabels();
        original.accept(block);
        block.localVariables = null;
        int sum = original.maxLocals;
        List<AbstractInsnNode> statement =
                statement(stub, stub.call()).mapToObj(block.instructions::get).toList();
        for (AbstractInsnNode instruction : block.instructions.toArray()) {
            if (instruction instanceof MethodInsnNode call && call.owner.equals("java/lang/System")) {
                block.instructions.set(call, new InsnNode(LCONST_0));
            } else if (instruction.getOpcode() == RETURN) {
                block.instructions.insertBefore(instruction, new VarInsnNode(LLOAD, sum));
                if (kind == Window.AROUND_LOOP) {
                    Stream.of(new InsnNode(LNEG), clock(), new InsnNode(LADD))
                            .forEach(each -> block.instructions.insertBefore(instruction, each));
                }
                block.instructions.set(instruction, new InsnNode(LRETURN));
            }
        }
        MethodNode prologue = new MethodNode();
        prologue.instructions.add(kind == Window.AROUND_LOOP ? clock() : new InsnNode(LCONST_0));
        prologue.visitVarInsn(LSTORE, sum);
        if (kind != Window.AROUND_LOOP) {
            InsnList window = window(stub, statement, prologue, kind == Window.ANCHORED, work).instructions;
            if (statics) {
                window.insert(window.getFirst(), StaticAnchors.opening());
            }
            block.instructions.insertBefore(statement.get(0), window);
            statement.forEach(block.instructions::remove);
        } else if (!work) {
            prologue.visitInsn(ICONST_0);
            prologue.visitVarInsn(ISTORE, stub.batchSlot());
        }
        block.instructions.insert(prologue.instructions);
        if (!work && kind != Window.AROUND_LOOP) {
            removeFixtures(block, stub);
        }
        return block;
    }

    /**
     * The fixtures and the call alone, in one window. As in JMH's own loop, the test at the end reads a volatile field,
     * here one that is always 0, so that the JIT cannot unroll it.
     */
    private static MethodNode bareLoop(Stub stub) {
        MethodNode original = stub.loop().node();
        MethodNode block =
                new MethodNode(original.access, "Bare_" + original.name, original.desc.replace(")V", ")J"), null, null);
        int start = original.maxLocals;
        Label again = new Label();
        block.visitVarInsn(ILOAD, stub.batchSlot());
        block.visitLdcInsn(AnchorTask.BARE_LOOP_FACTOR);
        block.visitInsn(IMUL);
        block.visitVarInsn(ISTORE, stub.batchSlot());
        block.instructions.add(clock());
        block.visitVarInsn(LSTORE, start);
        block.visitLabel(again);
        stub.stateCalls()
                .forEach(call -> statement(stub, call)
                        .forEach(at -> original.instructions.get(at).accept(block)));
        block.visitIincInsn(stub.batchSlot(), -1);
        block.visitVarInsn(ILOAD, stub.batchSlot());
        block.visitVarInsn(ALOAD, stub.arguments().indexOf(Type.getObjectType(CONTROL)));
        block.visitFieldInsn(GETFIELD, CONTROL, "volatileSpoiler", "Z");
        block.visitJumpInsn(IF_ICMPGT, again);
        block.instructions.add(clock());
        block.visitVarInsn(LLOAD, start);
        block.visitInsn(LSUB);
        block.visitInsn(LRETURN);
        return block;
    }

    /** A read of the clock. */
    private static MethodInsnNode clock() {
        return new MethodInsnNode(INVOKESTATIC, "java/lang/System", "nanoTime", "()J");
    }

    /** The positions of the statement that makes a call and consumes its result. */
    private static IntStream statement(Stub stub, MethodInsnNode call) {
        MethodCode loop = stub.loop();
        AbstractInsnNode first = call;
        while (!loop.flow().isBetweenStatements(first)) {
            first = first.getPrevious();
        }
        AbstractInsnNode end = call.getNext();
        while (!loop.flow().isBetweenStatements(end)) {
            end = end.getNext();
        }
        return IntStream.range(loop.indexOf(first), loop.indexOf(end))
                .filter(i -> loop.node().instructions.get(i).getOpcode() >= 0);
    }

    /** The statement between two clock reads. The arrays for its arguments are made in the prologue. */
    private static MethodNode window(
            Stub stub, List<AbstractInsnNode> statement, MethodNode prologue, boolean anchored, boolean work) {
        int sum = stub.loop().node().maxLocals;
        int start = sum + 2;
        int spare = start + 2;
        MethodNode window = new MethodNode();
        window.instructions.add(clock());
        window.visitVarInsn(LSTORE, start);
        for (AbstractInsnNode instruction : statement) {
            Type type =
                    instruction instanceof VarInsnNode load ? stub.arguments().get(load.var) : null;
            if (anchored && type != null && !type.getInternalName().endsWith("/Blackhole")) {
                copyTwice(prologue, type, ((VarInsnNode) instruction).var, spare);
                window.visitVarInsn(ALOAD, spare++);
                window.visitVarInsn(LLOAD, start);
                window.visitIntInsn(BIPUSH, Long.SIZE - 1);
                window.visitInsn(LUSHR);
                window.visitInsn(L2I);
                window.visitInsn(AALOAD);
                if (!work) {
                    window.visitMethodInsn(INVOKESTATIC, BLOCKS, "use", "(Ljava/lang/Object;)V", false);
                }
            } else if (work) {
                instruction.accept(window);
            }
        }
        window.instructions.add(clock());
        window.visitVarInsn(LLOAD, start);
        window.visitInsn(LSUB);
        window.visitVarInsn(LLOAD, sum);
        window.visitInsn(LADD);
        window.visitVarInsn(LSTORE, sum);
        return window;
    }

    private static void copyTwice(MethodNode code, Type type, int from, int to) {
        code.visitInsn(ICONST_2);
        code.visitTypeInsn(ANEWARRAY, type.getInternalName());
        for (int index : new int[] {ICONST_0, ICONST_1}) {
            code.visitInsn(DUP);
            code.visitInsn(index);
            code.visitVarInsn(ALOAD, from);
            code.visitInsn(AASTORE);
        }
        code.visitVarInsn(ASTORE, to);
    }

    /** A fixture runs once for each call of the benchmark, and so never around an empty window. */
    private static void removeFixtures(MethodNode block, Stub stub) {
        for (AbstractInsnNode instruction : block.instructions.toArray()) {
            if (instruction instanceof MethodInsnNode call && stub.states().contains(call.owner)) {
                for (int i = 0; i <= Type.getArgumentTypes(call.desc).length; i++) {
                    block.instructions.insertBefore(call, new InsnNode(POP));
                }
                block.instructions.remove(call);
            }
        }
    }

    /**
     * Writes {@code do blocks.add(a(n), b(n), c(n), ...) while (!blocks.isOver(control.isDone))}, with {@code n =
     * blocks.calls()}.
     */
    private static MethodNode driver(String owner, MethodNode loop, Stub stub, List<MethodNode> blocks) {
        MethodNode driver = new MethodNode(loop.access, loop.name, loop.desc, null, null);
        List<Type> arguments = List.of(Type.getArgumentTypes(loop.desc));
        int state = arguments.size();
        driver.visitLdcInsn(stub.call().name);
        driver.visitVarInsn(ALOAD, arguments.indexOf(Type.getType(IterationParams.class)));
        driver.visitVarInsn(ALOAD, arguments.indexOf(Type.getType(RawResults.class)));
        driver.visitMethodInsn(
                INVOKESTATIC,
                BLOCKS,
                "begin",
                Type.getMethodDescriptor(
                        Type.getObjectType(BLOCKS),
                        Type.getType(String.class),
                        Type.getType(IterationParams.class),
                        Type.getType(RawResults.class)),
                false);
        driver.visitVarInsn(ASTORE, state);
        Label again = new Label();
        driver.visitLabel(again);
        driver.visitVarInsn(ALOAD, state);
        for (MethodNode block : blocks) {
            for (int slot = 0; slot < arguments.size(); slot++) {
                if (slot == stub.batchSlot()) {
                    driver.visitVarInsn(ALOAD, state);
                    driver.visitMethodInsn(INVOKEVIRTUAL, BLOCKS, "calls", "()I", false);
                }
                driver.visitVarInsn(arguments.get(slot).getOpcode(ILOAD), slot);
            }
            driver.visitMethodInsn(INVOKESTATIC, owner, block.name, block.desc, false);
        }
        driver.visitMethodInsn(INVOKEVIRTUAL, BLOCKS, "add", "(JJJJJ)V", false);
        driver.visitVarInsn(ALOAD, state);
        driver.visitVarInsn(ALOAD, arguments.indexOf(Type.getObjectType(CONTROL)));
        driver.visitFieldInsn(GETFIELD, CONTROL, "isDone", "Z");
        driver.visitMethodInsn(INVOKEVIRTUAL, BLOCKS, "isOver", "(Z)Z", false);
        driver.visitJumpInsn(IFEQ, again);
        driver.visitInsn(RETURN);
        return driver;
    }
}

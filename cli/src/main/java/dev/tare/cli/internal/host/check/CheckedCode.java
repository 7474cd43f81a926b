package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.SourceLine;
import dev.tare.jmh.internal.bytecode.Call;
import dev.tare.jmh.internal.bytecode.CallWalker;
import dev.tare.jmh.internal.bytecode.ClassIndex;
import dev.tare.jmh.internal.bytecode.MethodCode;
import dev.tare.jmh.internal.bytecode.Stub;
import dev.tare.jmh.internal.exchange.ClassNames;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The code of one benchmark method, as the rules see it. */
record CheckedCode(Stub stub, MethodCode method, ClassIndex index, Effects effects, BenchmarkChecker.Subject subject) {
    private static final int HELPER_DEPTH = 2;

    /** The method, and the helpers that it calls in its own classes or beside them in the same source file. */
    List<MethodCode> withHelpers() {
        return withHelpers(List.of(method), false);
    }

    int operations() {
        return subject.operations();
    }

    /** What runs for each call: the method and its per-invocation fixtures, with their helpers. */
    List<MethodCode> timed() {
        return withHelpers(
                Stream.concat(Stream.of(method), fixtures(Level.Invocation).stream())
                        .toList(),
                true);
    }

    /** What prepares the states, with its helpers. */
    List<MethodCode> setUp() {
        return withHelpers(
                stateMethods()
                        .filter(code -> code.annotation(Setup.class).isPresent()
                                || code.node().name.startsWith("<"))
                        .toList(),
                true);
    }

    List<MethodCode> fixtures(Level level) {
        return stateMethods()
                .filter(code -> code.annotation(Setup.class)
                        .or(() -> code.annotation(TearDown.class))
                        .filter(found -> MethodCode.value(found)
                                .orElse(Level.Trial.name())
                                .equals(level.name()))
                        .isPresent())
                .toList();
    }

    Stream<MethodCode> stateMethods() {
        return stub.states().stream()
                .flatMap(state -> index.hierarchy(state).stream())
                .distinct()
                .filter(type -> !type.name.contains("/jmh_generated/"))
                .flatMap(type -> type.methods.stream()
                        .filter(node -> node.instructions.size() > 0)
                        .map(node -> index.code(type, node)));
    }

    /**
     * Some methods, and the methods of the benchmark's own classes that they call.
     *
     * @param overridable whether to include a helper that a subclass could override
     */
    private List<MethodCode> withHelpers(List<MethodCode> roots, boolean overridable) {
        return List.copyOf(CallWalker.reachable(
                roots,
                HELPER_DEPTH,
                code -> code.instructions().stream()
                        .filter(MethodInsnNode.class::isInstance)
                        .flatMap(Call::in)
                        .flatMap(call -> (overridable
                                        ? index.likelyTarget(call, stub.states())
                                        : index.target(call, stub.states()))
                                .stream())
                        .filter(callee -> isOwn(callee.owner().name))));
    }

    /** Places a finding at the innermost of the benchmark's own lines in a stack, or else at the method. */
    Finding atOwnFrame(List<StackTraceElement> stack, Finding finding) {
        return stack.stream()
                .filter(frame -> isOwn(ClassNames.internal(frame.getClassName())))
                .findFirst()
                .flatMap(frame -> index.type(ClassNames.internal(frame.getClassName()))
                        .map(type -> at(type, frame.getLineNumber(), finding)))
                .orElseGet(() ->
                        at(method.owner(), MethodCode.line(method.instructions().get(0)), finding));
    }

    /** Whether a class is a state of the benchmark's, or is in the same source file as one or as the method. */
    boolean isOwn(String type) {
        String outer = type.split("\\$", 2)[0];
        return Stream.concat(
                        Stream.of(method.owner()),
                        stub.states().stream().flatMap(state -> index.hierarchy(state).stream()))
                .anyMatch(own -> own.name.split("\\$", 2)[0].equals(outer));
    }

    static boolean isConsume(AbstractInsnNode instruction) {
        return instruction instanceof MethodInsnNode call
                && call.owner.endsWith("/Blackhole")
                && call.name.equals("consume");
    }

    /** Whether an instruction is a computation of its own, as opposed to moving, converting or counting. */
    static boolean computes(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        return (opcode >= Opcodes.IADD && opcode <= Opcodes.LXOR)
                || (instruction instanceof InvokeDynamicInsnNode call && call.name.startsWith("makeConcat"))
                || (instruction instanceof MethodInsnNode call
                        && !call.name.matches("valueOf|\\w+Value")
                        && !isConsume(call));
    }

    static String describe(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call) {
            String owner = call.owner.replaceFirst(".*[/$]", "");
            return call.name.equals("<init>") ? "new " + owner + "(...)" : owner + "." + call.name + "(...)";
        }
        return "the expression";
    }

    /** A finding at the method's first line. */
    Finding finding(String code, String observation, String advice, Map<String, Double> evidence) {
        return atOwnFrame(List.of(), Finding.of(code, observation, advice, evidence));
    }

    static Finding at(ClassNode type, int line, Finding finding) {
        String file = Objects.requireNonNullElse(type.sourceFile, type.name.replaceAll(".*/|\\$.*", "") + ".java");
        return finding.at(new SourceLine(type.name.substring(0, type.name.lastIndexOf('/') + 1), file, line));
    }
}

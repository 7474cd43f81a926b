package dev.tare.cli.internal.host.check;

import dev.tare.jmh.internal.bytecode.Call;
import dev.tare.jmh.internal.bytecode.CallWalker;
import dev.tare.jmh.internal.bytecode.ClassIndex;
import dev.tare.jmh.internal.bytecode.DataFlow;
import dev.tare.jmh.internal.bytecode.MethodCode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.openjdk.jmh.annotations.Level;

/**
 * Follows one param through the fixtures. It errs toward influence: code that is handed an influenced value may change
 * any object that it is given, and code that cannot be read may do anything with a state.
 */
final class ParamInfluence {
    private static final int MOST_METHODS = 400;

    private final CheckedCode checked;

    /** The fields whose value, or whose object's contents, can depend on the param. */
    private final Set<String> fields = new HashSet<>();

    /** Those of them whose object was changed, and so may have changed what it was made from. */
    private final Set<String> mutated = new HashSet<>();

    /** The instructions that give an influenced value, or that run only for some values. */
    private final Set<AbstractInsnNode> influenced = new HashSet<>();

    private final Set<MethodCode> conditional = new HashSet<>();
    private boolean escapes;

    ParamInfluence(CheckedCode checked, String param) {
        this.checked = checked;
        fields.add(param);
    }

    /** The fields that the timed code can read. Empty if it hands a state to code that cannot be followed. */
    static Optional<Set<String>> fieldsRead(CheckedCode checked) {
        ParamInfluence walk = new ParamInfluence(checked, "");
        Set<MethodCode> timed =
                walk.reachable(Stream.concat(Stream.of(checked.method()), checked.fixtures(Level.Invocation).stream())
                        .toList());
        return walk.escapes
                ? Optional.empty()
                : Optional.of(timed.stream()
                        .flatMap(code -> code.instructions().stream())
                        .filter(each -> each.getOpcode() == Opcodes.GETFIELD || each.getOpcode() == Opcodes.GETSTATIC)
                        .map(each -> walk.name((FieldInsnNode) each))
                        .collect(Collectors.toSet()));
    }

    /** Whether {@link #reaches} has lost track of the param, which may then act through anything. */
    boolean hasEscaped() {
        return escapes;
    }

    /** Whether it can reach the timed code: the benchmark and its per-invocation fixtures. */
    boolean reaches(List<MethodCode> timed, List<MethodCode> fixtures) {
        Set<MethodCode> timedCode = reachable(timed);
        Set<MethodCode> setUp = reachable(fixtures);
        for (int before = -1; before < size() && !escapes; ) {
            before = size();
            setUp.forEach(this::propagate);
        }
        return escapes || timedCode.stream().anyMatch(this::readsInfluenced);
    }

    private int size() {
        return fields.size() + mutated.size() + influenced.size() + conditional.size();
    }

    private Set<MethodCode> reachable(List<MethodCode> from) {
        Set<MethodCode> all = CallWalker.reachable(
                from,
                Integer.MAX_VALUE,
                code -> code.instructions().stream().flatMap(instruction -> callees(instruction).stream()));
        escapes |= all.size() > MOST_METHODS || all.stream().anyMatch(this::losesTrack);
        return all;
    }

    /** Whether a method gets at the params by another way than their fields, or gives a state to unread code. */
    private boolean losesTrack(MethodCode code) {
        return code.node().desc.contains("/BenchmarkParams;")
                || code.instructions().stream()
                        .anyMatch(instruction -> callees(instruction).isEmpty() && handsOverState(instruction, code));
    }

    /** The code that an instruction runs now or makes available to run later, as far as it can be read. */
    private List<MethodCode> callees(AbstractInsnNode instruction) {
        ClassIndex index = checked.index();
        if (instruction instanceof InvokeDynamicInsnNode) {
            return Call.in(instruction)
                    .flatMap(call -> index.method(call.owner(), call.signature()).stream())
                    .toList();
        }
        if (!(instruction instanceof MethodInsnNode call)
                || call.owner.startsWith("org/openjdk/jmh/infra/")
                || !checked.isOwn(call.owner)) {
            return List.of();
        }
        return call.name.equals("<init>")
                ? methodsOfNew(call.owner)
                : index.likelyTarget(Call.of(call), checked.stub().states()).stream()
                        .toList();
    }

    private List<MethodCode> methodsOfNew(String className) {
        return checked.index().type(className).stream()
                .flatMap(type -> type.methods.stream()
                        .filter(method -> !isState(type.name) || method.name.equals("<init>"))
                        .map(method -> checked.index().code(type, method)))
                .toList();
    }

    private boolean handsOverState(AbstractInsnNode instruction, MethodCode code) {
        boolean passes = (instruction instanceof MethodInsnNode call && !call.name.equals("<init>"))
                || instruction.getOpcode() == Opcodes.ARETURN
                || instruction.getOpcode() == Opcodes.AASTORE
                || (instruction instanceof MethodInsnNode && !code.node().name.equals("<init>"));
        List<Type> types = new ArrayList<>(List.of(Type.getArgumentTypes(code.node().desc)));
        types.addAll(
                0,
                (code.node().access & Opcodes.ACC_STATIC) == 0
                        ? List.of(Type.getObjectType(code.owner().name))
                        : List.of());
        return passes
                && code.flow()
                        .inputs(instruction)
                        .map(code.flow().parameters()::indexOf)
                        .anyMatch(at -> at >= 0
                                && types.get(at).getSort() == Type.OBJECT
                                && isState(types.get(at).getInternalName())
                                && !(instruction instanceof MethodInsnNode call
                                        && call.owner.startsWith("dev/tare/jmh/")));
    }

    private boolean isState(String type) {
        return checked.stub().states().stream()
                .flatMap(state -> checked.index().hierarchy(state).stream())
                .anyMatch(level -> level.name.equals(type));
    }

    private boolean readsInfluenced(MethodCode code) {
        return code.instructions().stream().anyMatch(this::readsInfluenced);
    }

    private boolean readsInfluenced(AbstractInsnNode instruction) {
        return (instruction.getOpcode() == Opcodes.GETFIELD || instruction.getOpcode() == Opcodes.GETSTATIC)
                && fields.contains(name((FieldInsnNode) instruction));
    }

    private void propagate(MethodCode code) {
        DataFlow flow = code.flow();
        for (AbstractInsnNode instruction : code.instructions()) {
            List<MethodCode> callees = callees(instruction);
            boolean given = conditional.contains(code)
                    || influenced.contains(instruction)
                    || flow.inputs(instruction).anyMatch(influenced::contains);
            if (given
                    || readsInfluenced(instruction)
                    || callees.stream()
                            .anyMatch(callee -> callee.instructions().stream().anyMatch(influenced::contains)
                                    && !callee.node().desc.endsWith(")V"))) {
                influenced.add(instruction);
            }
            if (given) {
                conditional.addAll(callees);
                apply(instruction, code, callees.isEmpty());
            } else if (callees.stream()
                            .anyMatch(callee -> !callee.owner().equals(code.owner())
                                    || Type.getArgumentTypes(callee.node().desc).length > 0)
                    && callees.stream().anyMatch(this::readsInfluenced)) {
                influenced.add(instruction);
            }
            if (isStore(instruction) && mutated.contains(name((FieldInsnNode) instruction))) {
                mutate(flow.operands(instruction).get(flow.operands(instruction).size() - 1), code);
            }
        }
    }

    /** What follows from an instruction that has an influenced operand, or that runs only for some values. */
    private void apply(AbstractInsnNode instruction, MethodCode code, boolean unread) {
        int opcode = instruction.getOpcode();
        List<Set<AbstractInsnNode>> operands = code.flow().operands(instruction);
        if (isStore(instruction)) {
            fields.add(name((FieldInsnNode) instruction));
        }
        if (instruction instanceof JumpInsnNode || opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH) {
            influenced.addAll(controlledBy(instruction, code));
        } else if (opcode == Opcodes.PUTFIELD || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE)) {
            operands.stream().limit(1).forEach(target -> mutate(target, code));
        } else if (instruction instanceof MethodInsnNode call
                && (call.name.equals("<init>")
                        || !checked.effects().of(call, code).isPure())) {
            operands.forEach(operand -> mutate(operand, code));
            operands.forEach(operand -> conditional.addAll(callbacks(operand, code)));
            escapes |= (unread && worksOnGlobalState(call))
                    || call.owner.matches("dev/tare/jmh/.*|java/(nio/file|lang/Thread|io/File).*");
        }
    }

    /** The lambdas, and the methods of new objects, that a call which is given this value may run. */
    private List<MethodCode> callbacks(Set<AbstractInsnNode> value, MethodCode code) {
        return code.flow().closure(value).stream()
                .flatMap(source -> source instanceof InvokeDynamicInsnNode
                        ? callees(source).stream()
                        : source.getOpcode() == Opcodes.NEW && checked.isOwn(((TypeInsnNode) source).desc)
                                ? methodsOfNew(((TypeInsnNode) source).desc).stream()
                                : Stream.empty())
                .toList();
    }

    /** A static method that gives nothing back, or one of System's or of a library's, is taken to. */
    private boolean worksOnGlobalState(MethodInsnNode call) {
        return call.getOpcode() == Opcodes.INVOKESTATIC
                && !call.owner.equals("java/util/Arrays")
                && !call.name.equals("arraycopy")
                && (call.desc.endsWith(")V")
                        || call.owner.equals("java/lang/System")
                        || checked.index().type(call.owner).isPresent());
    }

    /** Marks the objects that a value is, or that it was taken or made from. */
    private void mutate(Set<AbstractInsnNode> value, MethodCode code) {
        for (AbstractInsnNode source : code.flow().closure(value)) {
            if (source instanceof FieldInsnNode field
                    && field.desc.length() > 1
                    && !field.desc.equals("Ljava/lang/String;")) {
                fields.add(name(field));
                mutated.add(name(field));
            } else if (Effects.allocates(source) || source instanceof MethodInsnNode) {
                influenced.add(source);
            }
        }
    }

    /** From a branch to where its paths have all met again, or to the method's end if one of them leaves it. */
    private static List<AbstractInsnNode> controlledBy(AbstractInsnNode branch, MethodCode code) {
        int from = code.indexOf(branch);
        int to = from;
        for (int at = from; at <= to && at < code.node().instructions.size(); at++) {
            AbstractInsnNode instruction = code.node().instructions.get(at);
            int opcode = instruction.getOpcode();
            if (instruction instanceof JumpInsnNode jump) {
                to = Math.max(to, code.indexOf(jump.label));
                from = Math.min(from, code.indexOf(jump.label));
            } else if (opcode >= Opcodes.TABLESWITCH && opcode <= Opcodes.RETURN) {
                to = code.node().instructions.size();
            }
        }
        return IntStream.range(from, Math.min(to, code.node().instructions.size()))
                .mapToObj(code.node().instructions::get)
                .filter(each -> each.getOpcode() >= 0)
                .toList();
    }

    private static boolean isStore(AbstractInsnNode instruction) {
        return instruction.getOpcode() == Opcodes.PUTFIELD || instruction.getOpcode() == Opcodes.PUTSTATIC;
    }

    private String name(FieldInsnNode access) {
        return checked.index().field(access).map(field -> field.getKey().name).orElse(access.owner) + "." + access.name;
    }
}

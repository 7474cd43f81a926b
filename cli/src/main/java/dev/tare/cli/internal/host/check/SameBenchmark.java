package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.jmh.internal.bytecode.Call;
import dev.tare.jmh.internal.bytecode.MethodCode;
import dev.tare.jmh.internal.exchange.MethodWork;
import dev.tare.jmh.internal.exchange.task.CallReport;
import dev.tare.jmh.internal.exchange.task.DataReport;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.openjdk.jmh.annotations.Level;

/** Two methods of a class run the same code on the same data, as when one was copied from the other and not changed. */
final class SameBenchmark {
    /** Two fields that hold fewer values than this may well be alike on purpose, and differ in where they lie. */
    private static final int FEWEST_PARTS = 8;

    private SameBenchmark() {}

    /** One method, and what its calls showed at each setting of the params. */
    record Called(CheckedCode code, Map<Map<String, String>, CallReport> settings) {}

    /** By benchmark, the finding of each that repeats one which stands above it in its class. */
    static Map<String, Finding> among(List<Called> methods) {
        Map<List<Object>, Called> firsts = new HashMap<>();
        Map<String, Finding> found = new HashMap<>();
        methods.stream()
                .filter(each -> !each.settings.isEmpty()
                        && !ParamUnused.isBaseline(each.code)
                        && each.settings.values().stream().noneMatch(CallReport::delegates))
                .sorted(Comparator.comparingInt(each -> each.code
                        .method()
                        .owner()
                        .methods
                        .indexOf(each.code.method().node())))
                .forEach(each -> {
                    Called first = firsts.putIfAbsent(identity(each), each);
                    if (first != null) {
                        found.put(
                                each.code.subject().benchmark(),
                                each.code.finding(
                                        "same-benchmark",
                                        "It runs the same code on the same data as "
                                                + first.code.method().node().name + ", so both rows time one thing.",
                                        "Check that it takes the state, and calls the method,"
                                                + " that its name stands for.",
                                        Map.of()));
                    }
                });
        return found;
    }

    /** All that must be equal: how JMH runs the method, its own instructions, and the blocks that its callees ran. */
    private static List<Object> identity(Called called) {
        MethodCode method = called.code.method();
        String benchmark = called.code.subject().benchmark();
        String own = method.owner().name.replace('/', '.') + "." + method.node().name;
        Map<Map<String, String>, List<Object>> calls = new HashMap<>();
        called.settings.forEach((params, report) -> calls.put(
                params,
                List.of(
                        method.instructions().stream()
                                .map(instruction -> describe(instruction, called.code, report))
                                .toList(),
                        report.counts().first(),
                        report.data().methods().stream()
                                .filter(each -> !each.name().equals(own))
                                .mapToLong(MethodWork::path)
                                .sum())));
        return List.of(
                benchmark.substring(0, benchmark.lastIndexOf('.')),
                method.node().access,
                annotations(method.node().visibleAnnotations),
                states(called.code),
                calls);
    }

    /** States that are only set up once count by their scope, since their data is compared. */
    private static List<Object> states(CheckedCode code) {
        boolean once = code.fixtures(Level.Invocation).isEmpty()
                && code.fixtures(Level.Iteration).isEmpty();
        return code.stub().states().stream()
                .<Object>map(state -> once
                        ? code.index().hierarchy(state).stream()
                                .flatMap(type -> annotations(type.visibleAnnotations).stream())
                                .toList()
                        : state)
                .toList();
    }

    private static List<String> annotations(@Nullable List<AnnotationNode> all) {
        return Stream.ofNullable(all)
                .flatMap(List::stream)
                .map(each -> each.desc
                        + Arrays.deepToString(Stream.ofNullable(each.values)
                                .flatMap(List::stream)
                                .toArray()))
                .sorted()
                .toList();
    }

    private static Object describe(AbstractInsnNode instruction, CheckedCode code, CallReport report) {
        if (instruction instanceof FieldInsnNode field) {
            DataReport.Value value = code.index()
                    .field(field)
                    .filter(found -> (found.getValue().access & Opcodes.ACC_VOLATILE) == 0)
                    .map(found -> report.data().fields().get(found.getKey().name + "." + field.name))
                    .orElse(null);
            return List.of(
                    field.getOpcode(),
                    field.desc,
                    value != null && value.hash() != null && value.parts() >= FEWEST_PARTS
                            ? value
                            : field.owner + "." + field.name);
        }
        return List.of(instruction.getOpcode(), operand(instruction, code.method()));
    }

    private static Object operand(AbstractInsnNode instruction, MethodCode method) {
        if (instruction instanceof MethodInsnNode || instruction instanceof InvokeDynamicInsnNode) {
            return List.of(
                    Call.in(instruction)
                            .map(call -> call.owner() + call.signature().replaceFirst("^lambda\\$[^(]*", ""))
                            .toList(),
                    Call.constants(instruction).filter(String.class::isInstance).toList());
        } else if (instruction instanceof LdcInsnNode constant) {
            return constant.cst;
        } else if (instruction instanceof IntInsnNode number) {
            return number.operand;
        } else if (instruction instanceof VarInsnNode local) {
            return local.var;
        } else if (instruction instanceof IincInsnNode step) {
            return List.of(step.var, step.incr);
        } else if (instruction instanceof JumpInsnNode jump) {
            return method.instructions().stream()
                    .filter(each -> method.indexOf(each) < method.indexOf(jump.label))
                    .count();
        }
        return instruction instanceof TypeInsnNode type
                ? type.desc
                : instruction instanceof InsnNode ? "" : instruction;
    }
}

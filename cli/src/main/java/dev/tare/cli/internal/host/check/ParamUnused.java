package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Growth;
import dev.tare.jmh.internal.bytecode.MethodCode;
import dev.tare.jmh.internal.exchange.task.CallReport;
import dev.tare.jmh.internal.exchange.task.DataReport;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;

/**
 * A {@code @Param} does not affect the method, so the rows for its values repeat. Either the bytecode shows that it
 * cannot, or the calls show that they ran the same code on the same data. A look-up whose work is the same at every
 * size reads other data at each, and so is not meant.
 */
final class ParamUnused {
    private static final String CODE = "param-unused";

    private ParamUnused() {}

    static Stream<Finding> in(CheckedCode checked) {
        return params(checked).entrySet().stream()
                .filter(param -> !isBaseline(checked) && !reaches(new ParamInfluence(checked, param.getKey()), checked))
                .map(param -> checked.finding(
                        CODE,
                        "The param " + describe(param.getKey()) + " cannot affect this method, so its "
                                + param.getValue() + " rows all time the same work.",
                        "Move the param, with what depends on it, to a @State that this method does not take.",
                        Map.of("values", (double) param.getValue())));
    }

    /** Takes what was seen at each setting of the params, the first setting first. */
    static Stream<Finding> byCalls(CheckedCode checked, Map<Map<String, String>, CallReport> settings) {
        Set<String> read = ParamInfluence.fieldsRead(checked).orElse(Set.of());
        if (settings.isEmpty() || read.isEmpty() || isBaseline(checked)) {
            return Stream.empty();
        }
        Map<String, String> first = settings.keySet().iterator().next();
        return params(checked).entrySet().stream()
                .filter(param -> {
                    String name = param.getKey().replaceFirst(".*\\.", "");
                    ParamInfluence influence = new ParamInfluence(checked, param.getKey());
                    List<CallReport> line = settings.entrySet().stream()
                            .filter(each -> Growth.variesOnly(name, first, each.getKey()))
                            .map(Map.Entry::getValue)
                            .toList();
                    return line.size() >= Math.min(param.getValue(), Growth.FEWEST_VALUES)
                            && reaches(influence, checked)
                            && !influence.hasEscaped()
                            && repeat(line, read, isReadTooEarly(checked, name));
                })
                .map(param -> checked.finding(
                        CODE,
                        "The set-up reads the param " + describe(param.getKey())
                                + ", but at each of its values the calls ran the same code on data of the same size.",
                        "Make the input from the param in a @Setup method, and take any view of it once it is filled."
                                + " A field's initialiser runs before JMH sets the params.",
                        Map.of("values", (double) param.getValue())));
    }

    /**
     * Whether all of some settings do the same work on the same data.
     *
     * @param bySize whether data of the same size is enough, as it is where the values are unseeded and the cause is
     *     known
     */
    private static boolean repeat(List<CallReport> line, Set<String> read, boolean bySize) {
        List<List<DataReport.Value>> data = line.stream()
                .map(report -> report.data().fields().entrySet().stream()
                        .filter(field -> read.contains(field.getKey()))
                        .map(Map.Entry::getValue)
                        .toList())
                .toList();
        return line.stream().noneMatch(CallReport::delegates)
                && line.stream()
                                .map(report -> report.counts().first().get(0))
                                .distinct()
                                .count()
                        == 1
                && !data.get(0).isEmpty()
                && data.stream().flatMap(List::stream).allMatch(value -> value.hash() != null)
                && data.stream()
                                .map(values -> values.stream()
                                        .map(value -> bySize && value.parts() > 1
                                                ? List.of(value.type(), value.parts())
                                                : value)
                                        .toList())
                                .distinct()
                                .count()
                        == 1;
    }

    private static boolean isReadTooEarly(CheckedCode checked, String param) {
        return checked.stateMethods()
                .filter(code -> code.node().name.equals("<init>"))
                .flatMap(code -> code.instructions().stream())
                .anyMatch(each -> each.getOpcode() == Opcodes.GETFIELD && ((FieldInsnNode) each).name.equals(param));
    }

    /** A method that only returns or consumes what it has is there to be compared with. */
    static boolean isBaseline(CheckedCode checked) {
        return checked.method().instructions().stream().noneMatch(CheckedCode::computes);
    }

    private static boolean reaches(ParamInfluence influence, CheckedCode checked) {
        return influence.reaches(
                Stream.concat(Stream.of(checked.method()), checked.fixtures(Level.Invocation).stream())
                        .toList(),
                Stream.of(
                                checked.fixtures(Level.Trial).stream(),
                                checked.fixtures(Level.Iteration).stream(),
                                checked.stateMethods()
                                        .filter(code -> code.node().name.equals("<init>")))
                        .flatMap(Function.identity())
                        .toList());
    }

    /** By the name of its class, a dot and its own, each param with several values, and their number. */
    private static Map<String, Integer> params(CheckedCode checked) {
        Map<String, Integer> params = new LinkedHashMap<>();
        checked.stub().states().stream()
                .flatMap(state -> checked.index().hierarchy(state).stream())
                .forEach(type -> type.fields.stream()
                        .filter(field -> rows(field) > 1)
                        .forEach(field -> params.put(type.name + "." + field.name, rows(field))));
        return params;
    }

    private static String describe(String param) {
        return param.replaceFirst(".*[/$](.*)\\.(.*)|(.*)\\.(.*)", "$2$4 of $1$3");
    }

    /** The values of a param. One with none listed is an enum, which is taken to have at least two. */
    private static int rows(FieldNode field) {
        return MethodCode.annotation(field.visibleAnnotations, Param.class)
                .map(param -> MethodCode.value(param)
                        .map(values -> ((List<?>) values).size())
                        .orElse(2))
                .orElse(0);
    }
}

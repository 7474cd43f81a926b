package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.jmh.internal.bytecode.MethodCode;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;

/** A {@code @Param} cannot affect the method, so the rows for its values repeat. */
final class ParamUnused {
    private ParamUnused() {}

    static Stream<Finding> in(CheckedCode checked) {
        List<ClassNode> classes = checked.stub().states().stream()
                .flatMap(state -> checked.index().hierarchy(state).stream())
                .distinct()
                .toList();
        List<MethodCode> timed = Stream.concat(Stream.of(checked.method()), checked.fixtures(Level.Invocation).stream())
                .toList();
        List<MethodCode> untimed = Stream.of(
                        checked.fixtures(Level.Trial).stream(),
                        checked.fixtures(Level.Iteration).stream(),
                        checked.stateMethods().filter(code -> code.node().name.equals("<init>")))
                .flatMap(Function.identity())
                .toList();
        return classes.stream()
                .flatMap(type -> type.fields.stream()
                        .filter(field -> rows(field) > 1
                                && !new ParamInfluence(checked, type.name + "." + field.name).reaches(timed, untimed))
                        .map(field -> checked.finding(
                                "param-unused",
                                "The param " + field.name + " of " + type.name.replaceFirst(".*[/$]", "")
                                        + " cannot affect this method, so its " + rows(field)
                                        + " rows all time the same work.",
                                "Move the param, with what depends on it, to a @State that this method does not take.",
                                Map.of("values", (double) rows(field)))));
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

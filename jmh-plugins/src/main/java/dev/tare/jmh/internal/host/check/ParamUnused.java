package dev.tare.jmh.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.jmh.internal.host.bytecode.MethodCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** A {@code @Param} cannot affect the method, so the rows for its values repeat. */
final class ParamUnused {
    private ParamUnused() {}

    static Stream<Finding> in(CheckedCode checked) {
        List<ClassNode> classes = checked.stub().states().stream()
                .flatMap(state -> checked.index().hierarchy(state).stream())
                .distinct()
                .toList();
        List<MethodCode> timed = new ArrayList<>(List.of(checked.method()));
        List<MethodCode> untimed = new ArrayList<>();
        for (ClassNode type : classes) {
            for (MethodNode method : type.methods) {
                MethodCode code = checked.index().code(type, method);
                Optional<AnnotationNode> fixture =
                        code.annotation(Setup.class).or(() -> code.annotation(TearDown.class));
                fixture.ifPresent(found -> (MethodCode.value(found).equals(Optional.of(Level.Invocation.name()))
                                ? timed
                                : untimed)
                        .add(code));
                if (method.name.equals("<init>") && !type.name.contains("/jmh_generated/")) {
                    untimed.add(code);
                }
            }
        }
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

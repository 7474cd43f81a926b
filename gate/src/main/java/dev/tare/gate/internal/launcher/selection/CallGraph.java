package dev.tare.gate.internal.launcher.selection;

import dev.tare.jmh.internal.bytecode.ClassIndex;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** What each method refers to, worked out once for all rows that it is the same for. */
final class CallGraph {
    final ClassIndex classes;
    private final Map<MethodNode, MethodUses> always = new HashMap<>();
    private final Map<List<Object>, MethodUses> atParams = new HashMap<>();

    CallGraph(ClassIndex classes) {
        this.classes = classes;
    }

    /** Leaves out the branches that the params, or the arguments that come from them, rule out. */
    MethodUses uses(String key, MethodNode method, Map<Integer, Object> arguments, Map<String, String> params) {
        MethodUses all = always.computeIfAbsent(
                method,
                first -> new MethodUses(
                        key,
                        Stream.of(method.instructions.toArray())
                                .collect(Collectors.toMap(instruction -> instruction, instruction -> Map.of())),
                        classes));
        if (params.isEmpty() || (arguments.isEmpty() && !all.readsParam) || method.instructions.size() == 0) {
            return all;
        }
        return atParams.computeIfAbsent(List.of(method, arguments, all.readsParam ? params : Map.of()), first -> {
            try {
                return new MethodUses(
                        key, FeasibleCode.of(method, arguments, new ParamValues(classes, params)), classes);
            } catch (AnalyzerException e) {
                return all;
            }
        });
    }
}

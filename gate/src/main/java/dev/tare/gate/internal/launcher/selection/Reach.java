package dev.tare.gate.internal.launcher.selection;

import dev.tare.jmh.internal.exchange.IndirectCall;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/**
 * All that one row can run, by rapid type analysis: a virtual call leads to each class that the row can instantiate.
 * What a probe has seen it run is added, with all that this in turn can run.
 */
final class Reach {
    /** Methods, static fields and layouts by the keys of {@link MemberContents}, and indirect calls. */
    final Set<String> members = new HashSet<>();

    final Set<String> types = new HashSet<>();
    final Set<String> names = new HashSet<>();

    private final CallGraph graph;
    private final ClassHierarchy classes;
    private final Map<String, String> params;
    private final Set<MethodUses> followed = new HashSet<>();
    private final Deque<MethodUses> work = new ArrayDeque<>();
    private final Set<MethodUses.Call> calls = new HashSet<>();

    /** By a type, the virtual calls on it, and the instantiated classes that are of it. */
    private final Map<String, List<MethodUses.Call>> virtualCalls = new HashMap<>();

    private final Map<String, Set<String>> instances = new HashMap<>();
    private boolean paramsVary;

    private Reach(CallGraph graph, Map<String, String> params) {
        this.graph = graph;
        this.classes = graph.classes;
        this.params = params;
    }

    /**
     * Follows a row from the class that JMH has generated for it.
     *
     * @param more adds what the bytecode does not show
     */
    static Reach of(CallGraph graph, String generated, Map<String, String> params, Consumer<Reach> more) {
        Reach reach = new Reach(graph, params);
        reach.addMethods(generated, name -> true);
        more.accept(reach);
        return reach.paramsVary && !params.isEmpty() ? of(graph, generated, Map.of(), more) : reach;
    }

    /** Adds a class as one that is instantiated, with the methods of these names that it has. */
    void addMethods(String type, Predicate<String> named) {
        instantiate(type);
        classes.lineage(type)
                .forEach(owner -> classes.of(owner).methods().keySet().stream()
                        .filter(signature -> named.test(signature.substring(0, signature.indexOf('('))))
                        .forEach(signature -> enter(owner, signature, Map.of())));
        follow();
    }

    /** Adds methods that have run. One that is already reached keeps what is known of its arguments. */
    void addExecuted(Set<String> methods) {
        for (String method : methods.stream()
                .filter(each -> !members.contains(each))
                .sorted()
                .toList()) {
            String owner = method.substring(0, method.indexOf('.'));
            String signature = method.substring(owner.length() + 1);
            if (classes.of(owner).methods().getOrDefault(signature, List.of()).stream()
                    .anyMatch(node -> (node.access & Opcodes.ACC_STATIC) == 0)) {
                instantiate(owner);
            }
            enter(owner, signature, Map.of());
        }
        follow();
    }

    Stream<String> indirect(IndirectCall kind) {
        return members.stream().filter(kind::isKindOf);
    }

    private void follow() {
        while (!work.isEmpty()) {
            MethodUses uses = work.pop();
            members.addAll(uses.members);
            names.addAll(uses.names);
            paramsVary |= uses.writesParam;
            uses.types.forEach(this::load);
            uses.instantiated.forEach(this::instantiate);
            uses.calls.stream().filter(calls::add).forEach(this::call);
        }
    }

    private void call(MethodUses.Call call) {
        boolean dispatched = call.virtual()
                && classes.of(call.owner()).methods().getOrDefault(call.signature(), List.of()).stream()
                        .noneMatch(method -> (method.access & Opcodes.ACC_PRIVATE) != 0);
        if (dispatched) {
            virtualCalls
                    .computeIfAbsent(call.owner(), first -> new ArrayList<>())
                    .add(call);
            instances
                    .getOrDefault(call.owner(), Set.of())
                    .forEach(type -> dispatch(type, call.signature(), call.arguments()));
        } else {
            dispatch(call.owner(), call.signature(), call.arguments());
        }
    }

    private void instantiate(String type) {
        if (classes.of(type).external()
                || instances.getOrDefault(type, Set.of()).contains(type)) {
            return;
        }
        load(type);
        for (String supertype : classes.lineage(type)) {
            instances.computeIfAbsent(supertype, first -> new HashSet<>()).add(type);
            virtualCalls
                    .getOrDefault(supertype, List.of())
                    .forEach(call -> dispatch(type, call.signature(), call.arguments()));
            // A state that JMH has not made does not have the row's params.
            paramsVary |= !type.contains("/jmh_generated/")
                    && classes.of(supertype).versions().stream()
                            .flatMap(version -> version.fields.stream())
                            .anyMatch(ParamValues::isParam);
        }
        classes.callbacks(type).forEach(signature -> dispatch(type, signature, Map.of()));
    }

    private void dispatch(String type, String signature, Map<Integer, Object> arguments) {
        classes.declaring(type, signature).forEach(owner -> enter(owner, signature, arguments));
    }

    private void load(String type) {
        if (!types.contains(type) && !classes.of(type).external()) {
            types.add(type);
            members.add(type);
            classes.of(type).supertypes().forEach(this::load);
            enter(type, "<clinit>()V", Map.of());
        }
    }

    private void enter(String owner, String signature, Map<Integer, Object> arguments) {
        ClassHierarchy.Declaration type = classes.of(owner);
        for (MethodNode method :
                type.external() ? List.<MethodNode>of() : type.methods().getOrDefault(signature, List.of())) {
            String key = owner + "." + signature;
            members.add(key);
            if ((method.access & Opcodes.ACC_NATIVE) != 0) {
                members.add(IndirectCall.NATIVE.in(key));
            }
            load(owner);
            Optional.of(graph.uses(key, method, arguments, params))
                    .filter(followed::add)
                    .ifPresent(work::push);
        }
    }
}

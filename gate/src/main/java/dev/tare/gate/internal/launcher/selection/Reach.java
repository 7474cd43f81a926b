package dev.tare.gate.internal.launcher.selection;

import dev.tare.jmh.internal.bytecode.Call;
import dev.tare.jmh.internal.bytecode.CallWalker;
import dev.tare.jmh.internal.bytecode.ClassDeclaration;
import dev.tare.jmh.internal.bytecode.ClassIndex;
import dev.tare.jmh.internal.exchange.IndirectCall;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
    private final ClassIndex classes;
    private final Map<String, String> params;
    private final CallWalker<MethodUses> walker = new CallWalker<>();
    private final Set<MethodUses.CallSite> calls = new HashSet<>();

    /** By a type, the virtual calls on it, and the instantiated classes that are of it. */
    private final Map<String, List<MethodUses.CallSite>> virtualCalls = new HashMap<>();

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
                .forEach(owner -> classes.declaration(owner).methods().keySet().stream()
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
            if (classes.declaration(owner).method(signature).stream()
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

    /** Whether the row can get hold of a class's {@code Class}: from an instance, from a literal or by its name. */
    boolean canGetClass(String type) {
        return instances.containsKey(type) || names.contains(type) || names.contains(type.replace('/', '.'));
    }

    private void follow() {
        walker.walk(uses -> {
            members.addAll(uses.members);
            names.addAll(uses.names);
            paramsVary |= uses.writesParam;
            uses.types.forEach(this::load);
            uses.instantiated.forEach(this::instantiate);
            uses.calls.stream().filter(calls::add).forEach(this::call);
        });
    }

    private void call(MethodUses.CallSite site) {
        Call call = site.call();
        boolean dispatched = call.virtual()
                && classes.declaration(call.owner()).method(call.signature()).stream()
                        .noneMatch(method -> (method.access & Opcodes.ACC_PRIVATE) != 0);
        if (dispatched) {
            virtualCalls
                    .computeIfAbsent(call.owner(), first -> new ArrayList<>())
                    .add(site);
            instances
                    .getOrDefault(call.owner(), Set.of())
                    .forEach(type -> dispatch(type, call.signature(), site.arguments()));
        } else {
            dispatch(call.owner(), call.signature(), site.arguments());
        }
    }

    private void instantiate(String type) {
        if (classes.declaration(type).external()
                || instances.getOrDefault(type, Set.of()).contains(type)) {
            return;
        }
        load(type);
        for (String supertype : classes.lineage(type)) {
            instances.computeIfAbsent(supertype, first -> new HashSet<>()).add(type);
            virtualCalls
                    .getOrDefault(supertype, List.of())
                    .forEach(site -> dispatch(type, site.call().signature(), site.arguments()));
            // A state that JMH has not made does not have the row's params.
            paramsVary |= !type.contains("/jmh_generated/")
                    && classes.declaration(supertype).versions().stream()
                            .flatMap(version -> version.fields.stream())
                            .anyMatch(ParamValues::isParam);
        }
        classes.callbacks(type).forEach(signature -> dispatch(type, signature, Map.of()));
    }

    private void dispatch(String type, String signature, Map<Integer, Object> arguments) {
        classes.declaring(type, signature).forEach(owner -> enter(owner, signature, arguments));
    }

    private void load(String type) {
        if (!types.contains(type) && !classes.declaration(type).external()) {
            types.add(type);
            members.add(type);
            classes.declaration(type).supertypes().forEach(this::load);
            enter(type, "<clinit>()V", Map.of());
        }
    }

    private void enter(String owner, String signature, Map<Integer, Object> arguments) {
        ClassDeclaration type = classes.declaration(owner);
        for (MethodNode method : type.external() ? List.<MethodNode>of() : type.method(signature)) {
            String key = owner + "." + signature;
            members.add(key);
            if ((method.access & Opcodes.ACC_NATIVE) != 0) {
                members.add(IndirectCall.NATIVE.in(key));
            }
            load(owner);
            walker.add(graph.uses(key, method, arguments, params));
        }
    }
}

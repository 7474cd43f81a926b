package dev.tare.gate.internal.launcher.selection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.jmh.internal.exchange.ClassNames;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The classes of the new side, each with the methods and supertypes that only the base has. So a call also leads to an
 * override that was removed.
 */
final class ClassHierarchy {
    private final ClassPathFiles base;
    private final ClassPathFiles next;
    private final Set<String> changed;
    private final Map<String, Declaration> declarations = new HashMap<>();
    private final Map<String, Set<String>> ancestors = new HashMap<>();
    private final Map<String, List<String>> callbacks = new HashMap<>();

    /**
     * A class.
     *
     * @param methods the versions of each, by name and descriptor
     * @param removed the methods that only the base has
     * @param external whether it is the JDK's, the harness's or missing, so that its code is not followed
     */
    record Declaration(
            List<ClassNode> versions,
            Set<String> supertypes,
            Map<String, List<MethodNode>> methods,
            Set<String> removed,
            boolean external) {}

    ClassHierarchy(ClassPathFiles base, ClassPathFiles next, Set<String> changed) {
        this.base = base;
        this.next = next;
        this.changed = changed;
    }

    Declaration of(String type) {
        return declarations.computeIfAbsent(type, this::declare);
    }

    /** A class and all of its supertypes. */
    Set<String> lineage(String type) {
        Set<String> all = ancestors.get(type);
        if (all == null) {
            all = new LinkedHashSet<>(List.of(type));
            ancestors.put(type, all);
            for (String supertype : of(type).supertypes) {
                all.addAll(lineage(supertype));
            }
        }
        return all;
    }

    /** The classes whose version of a method a class may have on either side. */
    Stream<String> declaring(String type, String signature) {
        Declaration own = of(type);
        boolean has = own.methods.containsKey(signature) && !own.external;
        Stream<String> inherited = own.external || (has && !own.removed.contains(signature))
                ? Stream.empty()
                : own.supertypes.stream().flatMap(supertype -> declaring(supertype, signature));
        return has ? Stream.concat(Stream.of(type), inherited) : inherited;
    }

    /** The methods of a class that external code can call, as the JDK calls {@code equals} or {@code run}. */
    List<String> callbacks(String type) {
        return callbacks.computeIfAbsent(type, first -> {
            List<Declaration> all = lineage(type).stream().map(this::of).toList();
            return all.stream()
                    .filter(each -> !each.external)
                    .flatMap(each -> each.methods.keySet().stream())
                    .distinct()
                    .filter(signature -> !signature.startsWith("<")
                            && all.stream()
                                    .anyMatch(each -> each.external
                                            && (each.versions.isEmpty() || each.methods.containsKey(signature))))
                    .toList();
        });
    }

    Optional<FieldNode> field(String type, String name) {
        return lineage(type).stream()
                .flatMap(each -> of(each).versions.stream())
                .flatMap(version -> version.fields.stream())
                .filter(field -> field.name.equals(name))
                .findFirst();
    }

    /** The classes that the class path registers as providers of a service. */
    Stream<String> providers(String service) {
        return next.contents("META-INF/services/" + service.replace('/', '.')).stream()
                .flatMap(text -> UTF_8.decode(text).toString().lines())
                .map(line -> ClassNames.internal(line.replaceFirst("#.*", "").strip()));
    }

    private Declaration declare(String type) {
        List<ClassNode> versions = next.versions(type);
        List<ClassNode> earlier = changed.contains(type) ? base.versions(type) : List.of();
        boolean missing = versions.isEmpty() && earlier.isEmpty();
        Declaration all = new Declaration(
                missing ? ofPlatform(type) : versions,
                new LinkedHashSet<>(),
                new HashMap<>(),
                new HashSet<>(),
                missing || ClassNames.isHarness(type));
        all.versions.forEach(version -> version.methods.forEach(method -> all.methods
                .computeIfAbsent(method.name + method.desc, first -> new ArrayList<>())
                .add(method)));
        earlier.forEach(version -> version.methods.stream()
                .filter(method -> !MemberContents.isNumbered(method))
                .forEach(method -> {
                    if (all.methods.putIfAbsent(method.name + method.desc, List.of(method)) == null) {
                        all.removed.add(method.name + method.desc);
                    }
                }));
        Stream.concat(all.versions.stream(), earlier.stream())
                .flatMap(version -> Stream.concat(Stream.ofNullable(version.superName), version.interfaces.stream()))
                .forEach(all.supertypes::add);
        return all;
    }

    private static List<ClassNode> ofPlatform(String type) {
        try (InputStream in = ClassLoader.getSystemResourceAsStream(type + ".class")) {
            if (in == null) {
                return List.of();
            }
            ClassNode node = new ClassNode();
            new ClassReader(in).accept(node, ClassReader.SKIP_CODE);
            return List.of(node);
        } catch (IOException | IllegalArgumentException e) {
            return List.of();
        }
    }
}

package dev.tare.jmh.internal.bytecode;

import dev.tare.jmh.internal.exchange.ClassNames;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Classes by their internal names, read on demand, and the resolution of calls and fields among them. */
public final class ClassIndex {
    private final Function<String, List<ClassNode>> classPath;
    private final Map<String, ClassDeclaration> declarations = new HashMap<>();
    private final Map<String, Set<String>> lineages = new HashMap<>();
    private final Map<String, List<String>> callbacks = new HashMap<>();
    private final Map<MethodNode, MethodCode> methods = new HashMap<>();

    /** Takes what gives the versions of a class by its name, and none if the class is not on the class path. */
    public ClassIndex(Function<String, List<ClassNode>> classPath) {
        this.classPath = classPath;
    }

    /** The classes of a loader, with their debug information. One that cannot be read counts as missing. */
    public static ClassIndex of(ClassLoader loader) {
        return new ClassIndex(name -> {
            URL file = loader.getResource(name + ".class");
            return file == null || file.getProtocol().equals("jrt") ? List.of() : read(file, 0);
        });
    }

    /**
     * Parses a class file with the options of {@link ClassReader}.
     *
     * @throws IllegalArgumentException if it cannot be parsed
     */
    public static ClassNode parse(byte[] file, int options) {
        ClassNode type = new ClassNode();
        new ClassReader(file).accept(type, options);
        return type;
    }

    public ClassDeclaration declaration(String name) {
        return declarations.computeIfAbsent(name, this::declare);
    }

    /** A class of the class path; empty for one of the JDK's, and for one that is missing. */
    public Optional<ClassNode> type(String name) {
        ClassDeclaration type = declaration(name);
        return type.found() ? Optional.of(type.versions().get(0)) : Optional.empty();
    }

    /** A new copy of the class that JMH has generated for a benchmark, from the name of one of its methods. */
    public ClassNode generated(String generatedMethod) throws IOException {
        String name = ClassNames.internal(generatedMethod.substring(0, generatedMethod.lastIndexOf('.')));
        return classPath.apply(name).stream()
                .findFirst()
                .orElseThrow(() -> new IOException(name + " cannot be read from the class path"));
    }

    /** A class and its superclasses outside the JDK. */
    public List<ClassNode> hierarchy(String name) {
        List<ClassNode> all = new ArrayList<>();
        for (Optional<ClassNode> level = type(name);
                level.isPresent();
                level = Optional.ofNullable(level.get().superName).flatMap(this::type)) {
            all.add(level.get());
        }
        return all;
    }

    /** A class and all of its supertypes, the JDK's and interfaces included. */
    public Set<String> lineage(String name) {
        Set<String> all = lineages.get(name);
        if (all == null) {
            all = new LinkedHashSet<>(List.of(name));
            lineages.put(name, all);
            for (String supertype : declaration(name).supertypes()) {
                all.addAll(lineage(supertype));
            }
        }
        return all;
    }

    /** The classes of the class path from which a class may have a method: itself, or else its supertypes. */
    public Stream<String> declaring(String name, String signature) {
        ClassDeclaration own = declaration(name);
        if (!own.found()) {
            return Stream.empty();
        }
        int declared = own.method(signature).size();
        Stream<String> inherited = declared == own.versions().size()
                ? Stream.empty()
                : own.supertypes().stream().flatMap(supertype -> declaring(supertype, signature));
        return declared > 0 ? Stream.concat(Stream.of(name), inherited) : inherited;
    }

    /** The methods of a class that external code can call, as the JDK calls {@code equals} or {@code run}. */
    public List<String> callbacks(String name) {
        return callbacks.computeIfAbsent(name, first -> {
            List<ClassDeclaration> all =
                    lineage(name).stream().map(this::declaration).toList();
            return all.stream()
                    .filter(each -> !each.external())
                    .flatMap(each -> each.methods().keySet().stream())
                    .distinct()
                    .filter(signature -> !signature.startsWith("<")
                            && all.stream()
                                    .anyMatch(each -> each.external()
                                            && (each.versions().isEmpty()
                                                    || each.methods().containsKey(signature))))
                    .toList();
        });
    }

    public MethodCode code(ClassNode owner, MethodNode method) {
        return methods.computeIfAbsent(method, node -> new MethodCode(owner, node));
    }

    /** The code that a class has or inherits for a method; empty if it is abstract, native or the JDK's. */
    public Optional<MethodCode> method(String owner, String signature) {
        return declaring(owner, signature)
                .map(this::declaration)
                .map(type -> code(type.versions().get(0), type.method(signature).get(0)))
                .findFirst()
                .filter(code -> code.node().instructions.size() > 0);
    }

    /**
     * The code that a call is sure to run; empty if it cannot be read, or if an unknown class could override it.
     *
     * @param exactTypes the classes whose instances are known to be of no subclass, as JMH's states are
     */
    public Optional<MethodCode> target(Call call, Collection<String> exactTypes) {
        if (!call.virtual()) {
            return method(call.owner(), call.signature());
        }
        Optional<String> state = exactTypes.stream()
                .filter(exact -> hierarchy(exact).stream().anyMatch(type -> type.name.equals(call.owner())))
                .findFirst();
        return method(state.orElse(call.owner()), call.signature())
                .filter(code -> state.isPresent()
                        || (code.node().access & (Opcodes.ACC_FINAL | Opcodes.ACC_PRIVATE)) != 0
                        || (type(call.owner()).orElseThrow().access & Opcodes.ACC_FINAL) != 0);
    }

    /** As {@link #target}, but a method that could be overridden is taken not to be. */
    public Optional<MethodCode> likelyTarget(Call call, Collection<String> exactTypes) {
        return target(call, exactTypes).or(() -> method(call.owner(), call.signature()));
    }

    /** The field that an instruction names, with the class that declares it; empty if that is the JDK's. */
    public Optional<Map.Entry<ClassNode, FieldNode>> field(FieldInsnNode access) {
        return lineage(access.owner).stream()
                .flatMap(name -> type(name).stream())
                .flatMap(type -> type.fields.stream()
                        .filter(field -> field.name.equals(access.name))
                        .map(field -> Map.entry(type, field)))
                .findFirst();
    }

    /** Whether a field has one of these modifiers. The JDK's static fields are taken to be final. */
    public boolean fieldIs(FieldInsnNode access, int modifiers) {
        int ofJdk = access.getOpcode() == Opcodes.GETSTATIC ? Opcodes.ACC_FINAL : 0;
        return (field(access).map(field -> field.getValue().access).orElse(ofJdk) & modifiers) != 0;
    }

    private ClassDeclaration declare(String name) {
        List<ClassNode> versions = classPath.apply(name);
        if (!versions.isEmpty()) {
            return ClassDeclaration.of(name, versions, true);
        }
        URL file = ClassLoader.getSystemResource(name + ".class");
        return ClassDeclaration.of(name, file == null ? List.of() : read(file, ClassReader.SKIP_CODE), false);
    }

    private static List<ClassNode> read(URL file, int options) {
        try (InputStream in = file.openStream()) {
            return List.of(parse(in.readAllBytes(), options));
        } catch (IOException | IllegalArgumentException e) {
            return List.of();
        }
    }
}

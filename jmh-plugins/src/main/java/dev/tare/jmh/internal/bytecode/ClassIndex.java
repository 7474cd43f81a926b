package dev.tare.jmh.internal.bytecode;

import dev.tare.jmh.internal.exchange.ClassNames;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The classes of the user's code and libraries, read on demand. The JDK's are known only by name. */
public final class ClassIndex {
    private final ClassLoader loader;
    private final Map<String, Optional<ClassNode>> classes = new HashMap<>();
    private final Map<MethodNode, MethodCode> methods = new HashMap<>();

    public ClassIndex(ClassLoader loader) {
        this.loader = loader;
    }

    /** A class by its internal name; empty for one of the JDK's, and for one that is missing or cannot be read. */
    public Optional<ClassNode> type(String name) {
        return classes.computeIfAbsent(name, this::read);
    }

    /** The class that JMH has generated for a benchmark, from the name of one of its methods. */
    public ClassNode generated(String generatedMethod) throws IOException {
        String name = ClassNames.internal(generatedMethod.substring(0, generatedMethod.lastIndexOf('.')));
        return read(name).orElseThrow(() -> new IOException(name + " cannot be read from the class path"));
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

    public MethodCode code(ClassNode owner, MethodNode method) {
        return methods.computeIfAbsent(method, node -> new MethodCode(owner, node));
    }

    /** The code that a class has or inherits for a method; empty if it is abstract, native or the JDK's. */
    public Optional<MethodCode> method(String owner, String name, String descriptor) {
        return hierarchy(owner).stream()
                .flatMap(type -> type.methods.stream()
                        .filter(method -> method.name.equals(name) && method.desc.equals(descriptor))
                        .map(method -> code(type, method)))
                .findFirst()
                .filter(code -> code.node().instructions.size() > 0);
    }

    /**
     * The code that a call runs, if no class can override it but those that are known.
     *
     * @param exactTypes the classes whose instances are known to be of no subclass, as JMH's states are
     */
    public Optional<MethodCode> target(MethodInsnNode call, Collection<String> exactTypes) {
        if (call.getOpcode() == Opcodes.INVOKESTATIC || call.getOpcode() == Opcodes.INVOKESPECIAL) {
            return method(call.owner, call.name, call.desc);
        }
        Optional<String> state = exactTypes.stream()
                .filter(exact -> hierarchy(exact).stream().anyMatch(type -> type.name.equals(call.owner)))
                .findFirst();
        return method(state.orElse(call.owner), call.name, call.desc)
                .filter(code -> state.isPresent()
                        || (code.node().access & (Opcodes.ACC_FINAL | Opcodes.ACC_PRIVATE)) != 0
                        || (type(call.owner).orElseThrow().access & Opcodes.ACC_FINAL) != 0);
    }

    /** The field that an instruction names, with the class that declares it; empty if that is the JDK's. */
    public Optional<Map.Entry<ClassNode, FieldNode>> field(FieldInsnNode access) {
        return hierarchy(access.owner).stream()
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

    private Optional<ClassNode> read(String name) {
        URL code = loader.getResource(name + ".class");
        if (code == null || code.getProtocol().equals("jrt")) {
            return Optional.empty();
        }
        try (InputStream in = code.openStream()) {
            ClassNode type = new ClassNode();
            new ClassReader(in).accept(type, 0);
            return Optional.of(type);
        } catch (IOException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}

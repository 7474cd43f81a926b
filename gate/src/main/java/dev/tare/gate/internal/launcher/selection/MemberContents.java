package dev.tare.gate.internal.launcher.selection;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The parts of a class that can change by themselves, each as bytes that are equal exactly if it does the same. Each is
 * written into a class file of its own, so the order of the constant pool does not show.
 */
final class MemberContents implements Opcodes {
    /** How compilers name lambdas and accessors. Their numbers move when another is added. */
    private static final Pattern NUMBERED = Pattern.compile(".*\\$.*\\d(\\$adapted)?");

    /** The methods that serialisation looks for by name. */
    private static final Set<String> SERIALISATION_HOOKS = Set.of(
            "writeObject",
            "readObject",
            "readObjectNoData",
            "writeReplace",
            "readResolve",
            "writeExternal",
            "readExternal");

    private final ClassPathFiles files;
    private final Map<MethodNode, String> digests = new HashMap<>();

    MemberContents(ClassPathFiles files) {
        this.files = files;
    }

    static boolean isNumbered(MethodNode method) {
        return (method.access & (ACC_SYNTHETIC | ACC_PRIVATE)) != 0
                && NUMBERED.matcher(method.name).matches();
    }

    static String key(String owner, String name, String descriptor) {
        return owner + "." + name + (descriptor.startsWith("(") ? descriptor : ":");
    }

    /**
     * A digest for each method and static field by its {@link #key}, and by the class's own name one for its layout.
     */
    Map<String, String> of(String name) {
        Map<String, String> members = new HashMap<>();
        for (ClassNode type : files.versions(name)) {
            members.merge(name, digest(out -> layout(type, out)), String::concat);
            type.fields.stream()
                    .filter(field -> (field.access & ACC_STATIC) != 0)
                    .forEach(field -> members.merge(
                            key(name, field.name, field.desc), digest(out -> write(field, out)), String::concat));
            type.methods.forEach(
                    method -> members.merge(key(name, method.name, method.desc), digest(method), String::concat));
        }
        return members;
    }

    /**
     * A digest of what serialisation and reflection can see of a class without listing its methods: its annotations,
     * its generic signature, its fields with their constants, the defaults of an annotation, and the code of its
     * serialisation hooks.
     */
    String classDeclaration(String name) {
        return files.versions(name).stream()
                .map(type -> digest(out -> {
                    layout(type, out);
                    out.newUTF8(type.signature + " " + type.permittedSubclasses);
                    type.fields.stream()
                            .filter(field -> (field.access & ACC_SYNTHETIC) == 0)
                            .forEach(field -> field.accept(out));
                    type.methods.stream()
                            .filter(method ->
                                    (type.access & ACC_ANNOTATION) != 0 || SERIALISATION_HOOKS.contains(method.name))
                            .forEach(method -> out.newUTF8(digest(method)));
                }))
                .collect(Collectors.joining());
    }

    /** A digest of which methods a class has, with their annotations and generic signatures. */
    String methodDeclarations(String name) {
        return digest(out -> files.versions(name).stream()
                .flatMap(type -> type.methods.stream())
                .filter(method -> (method.access & ACC_SYNTHETIC) == 0 && !isNumbered(method))
                .forEach(method -> declare(method, out)));
    }

    private static void declare(MethodNode method, ClassWriter out) {
        MethodNode head = new MethodNode(method.access, method.name, method.desc, method.signature, null);
        head.visibleAnnotations = method.visibleAnnotations;
        head.visibleParameterAnnotations = method.visibleParameterAnnotations;
        head.visibleTypeAnnotations = method.visibleTypeAnnotations;

        head.accept(out);
    }

    private static void layout(ClassNode type, ClassWriter out) {
        out.visitSource(
                List.of(type.access, String.valueOf(type.superName), type.interfaces)
                        .toString(),
                null);
        Stream.ofNullable(type.visibleAnnotations)
                .flatMap(List::stream)
                .filter(annotation -> !annotation.desc.matches("L(kotlin/Metadata|scala/reflect/.*);"))
                .forEach(annotation -> annotation.accept(out.visitAnnotation(annotation.desc, true)));
        type.fields.stream().filter(field -> (field.access & ACC_STATIC) == 0).forEach(field -> write(field, out));
    }

    private static void write(FieldNode field, ClassWriter out) {
        FieldNode plain = new FieldNode(field.access & ~ACC_DEPRECATED, field.name, field.desc, null, field.value);
        plain.visibleAnnotations = field.visibleAnnotations;
        plain.accept(out);
    }

    /** A numbered method stands in its callers by its digest, and so is a part of them. */
    private String digest(MethodNode method) {
        String known = digests.putIfAbsent(method, "recursive");
        if (known != null) {
            return known;
        }
        MethodNode plain = new MethodNode(
                method.access & ~ACC_DEPRECATED,
                isNumbered(method) ? "numbered" : method.name,
                method.desc,
                null,
                null);
        method.accept(new MethodVisitor(ASM9, plain) {
            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean inInterface) {
                super.visitMethodInsn(opcode, owner, stableName(owner, name, descriptor), descriptor, inInterface);
            }

            @Override
            public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
                super.visitInvokeDynamicInsn(
                        name,
                        descriptor,
                        bootstrap,
                        Stream.of(arguments)
                                .map(argument -> argument instanceof Handle to
                                        ? new Handle(
                                                to.getTag(),
                                                to.getOwner(),
                                                stableName(to.getOwner(), to.getName(), to.getDesc()),
                                                to.getDesc(),
                                                to.isInterface())
                                        : argument)
                                .toArray());
            }
        });
        plain.invisibleAnnotations = null;
        plain.invisibleParameterAnnotations = null;
        plain.invisibleTypeAnnotations = null;
        String digest = digest(plain::accept);
        digests.put(method, digest);
        return digest;
    }

    private static String digest(Consumer<ClassWriter> content) {
        ClassWriter out = new ClassWriter(0);
        out.visit(V17, 0, "C", null, null, null);
        content.accept(out);
        return UUID.nameUUIDFromBytes(out.toByteArray()).toString();
    }

    private String stableName(String owner, String name, String descriptor) {
        return !name.contains("$")
                ? name
                : files.versions(owner).stream()
                        .flatMap(type -> type.methods.stream())
                        .filter(method ->
                                method.name.equals(name) && method.desc.equals(descriptor) && isNumbered(method))
                        .findFirst()
                        .map(this::digest)
                        .orElse(name);
    }
}

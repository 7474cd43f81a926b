package dev.tare.jmh.internal.probe.sharing;

import dev.tare.jmh.internal.probe.agent.ClassRewriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** Moves chosen fields away from all others as their classes load. It changes no code. */
final class FieldPadder extends ClassRewriter {
    private static final String CONTENDED = "Ljdk/internal/vm/annotation/Contended;";
    private static final int PADDING_BYTES = 128;

    private final Set<String> fields;
    private final Set<String> classes = new HashSet<>();

    /** Takes fields as {@code class#field}. */
    FieldPadder(Set<String> fields) {
        this.fields = Set.copyOf(fields);
        fields.forEach(field -> classes.add(field.substring(0, field.indexOf('#'))));
    }

    @Override
    protected boolean wants(String className, @Nullable ClassLoader loader) {
        return classes.contains(className);
    }

    @Override
    protected void rewrite(ClassNode type, @Nullable ClassLoader loader) {
        List<FieldNode> padded = new ArrayList<>();
        for (FieldNode field : type.fields) {
            boolean chosen = fields.contains(type.name.replace('/', '.') + "#" + field.name);
            // HotSpot ignores @Contended on static fields, but keeps those of one type in their declared order.
            boolean surround = chosen && (field.access & Opcodes.ACC_STATIC) != 0;
            if (chosen && !surround) {
                contend(field);
            }
            padded.addAll(surround ? spacers(field, "$before") : List.of());
            padded.add(field);
            padded.addAll(surround ? spacers(field, "$after") : List.of());
        }
        type.fields = padded;
    }

    /** Without a group name, each field gets a line of its own. */
    private static void contend(FieldNode field) {
        if (field.visibleAnnotations != null) {
            field.visibleAnnotations.removeIf(annotation -> annotation.desc.equals(CONTENDED));
        }
        field.visitAnnotation(CONTENDED, true).visitEnd();
    }

    private static List<FieldNode> spacers(FieldNode field, String side) {
        int leastSize = switch (field.desc.charAt(0)) {
            case 'J', 'D' -> 8;
            case 'S', 'C' -> 2;
            case 'B', 'Z' -> 1;
            default -> 4;
        };
        int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
        return IntStream.range(0, PADDING_BYTES / leastSize)
                .mapToObj(i -> new FieldNode(access, field.name + side + i, field.desc, null, null))
                .toList();
    }
}

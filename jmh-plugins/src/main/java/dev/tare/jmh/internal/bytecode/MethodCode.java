package dev.tare.jmh.internal.bytecode;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** One method with its class. */
public final class MethodCode {
    private final ClassNode owner;
    private final MethodNode node;
    private @Nullable DataFlow flow;

    public MethodCode(ClassNode owner, MethodNode node) {
        this.owner = owner;
        this.node = node;
    }

    public ClassNode owner() {
        return owner;
    }

    public MethodNode node() {
        return node;
    }

    public DataFlow flow() {
        if (flow == null) {
            flow = new DataFlow(owner.name, node);
        }
        return flow;
    }

    /** The real instructions, without labels, frames and line numbers. */
    public List<AbstractInsnNode> instructions() {
        return Stream.of(node.instructions.toArray())
                .filter(instruction -> instruction.getOpcode() >= 0)
                .toList();
    }

    public int indexOf(AbstractInsnNode instruction) {
        return node.instructions.indexOf(instruction);
    }

    /** The source line of an instruction, or 0 if the class has no line numbers. */
    public static int line(AbstractInsnNode instruction) {
        for (AbstractInsnNode at = instruction; at != null; at = at.getPrevious()) {
            if (at instanceof LineNumberNode line) {
                return line.line;
            }
        }
        return 0;
    }

    public Optional<AnnotationNode> annotation(Class<?> type) {
        return annotation(node.visibleAnnotations, type);
    }

    public static Optional<AnnotationNode> annotation(@Nullable List<AnnotationNode> all, Class<?> type) {
        return Stream.ofNullable(all)
                .flatMap(List::stream)
                .filter(each -> each.desc.equals(Type.getDescriptor(type)))
                .findFirst();
    }

    /** The element {@code value} of an annotation, with an enum constant as its name. */
    public static Optional<Object> value(AnnotationNode annotation) {
        int at = annotation.values == null ? -1 : annotation.values.indexOf("value");
        return at < 0
                ? Optional.empty()
                : Optional.of(annotation.values.get(at + 1))
                        .map(value -> value instanceof String[] constant ? constant[1] : value);
    }
}

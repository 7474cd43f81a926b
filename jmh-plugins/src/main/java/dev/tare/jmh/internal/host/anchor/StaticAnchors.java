package dev.tare.jmh.internal.host.anchor;

import dev.tare.jmh.internal.bytecode.ClassIndex;
import dev.tare.jmh.internal.bytecode.MethodCode;
import dev.tare.jmh.internal.exchange.ClassNames;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Makes loads of static fields wait for the opening clock read of an anchored window, by way of the probe's {@code
 * AnchoredStatics}.
 */
final class StaticAnchors implements Opcodes {
    private static final String LOADS = ClassNames.internal(ClassNames.ANCHORED_STATICS);

    private StaticAnchors() {}

    /** What follows the opening clock read, whose value it leaves on the stack. */
    static InsnList opening() {
        InsnList open = new InsnList();
        open.add(new InsnNode(DUP2));
        open.add(new MethodInsnNode(INVOKESTATIC, LOADS, "open", "(J)V"));
        return open;
    }

    /**
     * Gives the changed class files by their names, and adds each field to {@code fields} as its class, a space and its
     * name.
     */
    static Map<String, byte[]> rewrite(Map<FieldInsnNode, MethodCode> loads, ClassIndex index, List<String> fields) {
        loads.forEach((load, code) -> {
            Type type = Type.getType(load.desc);
            boolean reference = type.getSort() >= Type.ARRAY;
            InsnList anchored = new InsnList();
            // The first load stays, since it initialises the class.
            anchored.add(new InsnNode(type.getSize() == 2 ? POP2 : POP));
            anchored.add(new LdcInsnNode(fields.size()));
            anchored.add(new MethodInsnNode(
                    INVOKESTATIC,
                    LOADS,
                    "load" + (reference ? "" : load.desc),
                    reference ? "(I)Ljava/lang/Object;" : "(I)" + load.desc));
            if (reference) {
                anchored.add(new TypeInsnNode(CHECKCAST, type.getInternalName()));
            }
            code.node().instructions.insert(load, anchored);
            fields.add(index.field(load).orElseThrow().getKey().name.replace('/', '.') + " " + load.name);
        });
        return loads.values().stream()
                .map(MethodCode::owner)
                .distinct()
                .collect(Collectors.toMap(type -> type.name, type -> {
                    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
                    type.accept(writer);
                    return writer.toByteArray();
                }));
    }
}

package dev.tare.jmh.internal.probe.sharing;

import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.task.ClassFilter;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Puts a call to the {@link AccessHook} before each access in a method. The added code has no branches and leaves the
 * operand stack as it found it, so the method's stack map frames stay valid.
 *
 * @param unsafeOnly whether to leave ordinary fields and arrays alone
 */
record AccessInstrumentation(
        FieldSites sites,
        UnseenCalls unseen,
        ClassNode type,
        @Nullable ClassLoader loader,
        boolean unsafeOnly) {
    /** Named by a string, since the class may only ever be loaded from the boot class path. */
    static final String HOOK = ClassNames.internal(ClassNames.ACCESS_HOOK);

    void addTo(MethodNode method) {
        // An object under construction is no one else's yet, and may not be passed on before its super() has run.
        if (method.name.startsWith("<")) {
            return;
        }
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            InsnList hook = new InsnList();
            if (instruction instanceof MethodInsnNode call) {
                hook.add(CallAccesses.hooks(call, method.maxLocals));
                if (hook.size() == 0 && !ClassFilter.isJdk(loader)) {
                    unseen.number(call, type, loader).ifPresent(number -> {
                        add(hook, Opcodes.ACONST_NULL);
                        hook.add(new LdcInsnNode((long) number));
                        call(hook, Access.UNSEEN, false);
                    });
                }
            } else if (instruction instanceof FieldInsnNode field && !unsafeOnly) {
                field(field, hook);
            } else if (!unsafeOnly) {
                element(instruction.getOpcode(), hook);
            }
            method.instructions.insertBefore(instruction, hook);
        }
    }

    private void field(FieldInsnNode field, InsnList hook) {
        int opcode = field.getOpcode();
        switch (opcode) {
            case Opcodes.GETFIELD -> add(hook, Opcodes.DUP);
            case Opcodes.PUTFIELD -> {
                if (Type.getType(field.desc).getSize() == 2) {
                    add(hook, Opcodes.DUP2_X1, Opcodes.POP2, Opcodes.DUP_X2);
                } else {
                    add(hook, Opcodes.DUP2, Opcodes.POP);
                }
            }
            default -> add(hook, Opcodes.ACONST_NULL);
        }
        hook.add(new LdcInsnNode((long) sites.number(loader, field.owner, field.name)));
        boolean instance = opcode == Opcodes.GETFIELD || opcode == Opcodes.PUTFIELD;
        call(hook, instance ? Access.FIELD : Access.STATIC, opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC);
    }

    private static void element(int opcode, InsnList hook) {
        boolean store = opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE;
        if (opcode == Opcodes.LASTORE || opcode == Opcodes.DASTORE) {
            add(hook, Opcodes.DUP2_X2, Opcodes.POP2, Opcodes.DUP2_X2);
        } else if (store) {
            add(hook, Opcodes.DUP_X2, Opcodes.POP, Opcodes.DUP2_X1);
        } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
            add(hook, Opcodes.DUP2);
        } else {
            return;
        }
        add(hook, Opcodes.I2L);
        call(hook, Access.ELEMENT, store);
    }

    private static void call(InsnList hook, int kind, boolean write) {
        hook.add(new LdcInsnNode(kind + (write ? Access.WRITE : 0)));
        hook.add(new MethodInsnNode(Opcodes.INVOKESTATIC, HOOK, "access", "(Ljava/lang/Object;JI)V"));
    }

    private static void add(InsnList hook, int... opcodes) {
        for (int opcode : opcodes) {
            hook.add(new InsnNode(opcode));
        }
    }
}

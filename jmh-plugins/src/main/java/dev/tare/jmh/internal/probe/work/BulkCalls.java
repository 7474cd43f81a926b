package dev.tare.jmh.internal.probe.work;

import dev.tare.jmh.internal.exchange.ClassNames;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Finds the instructions whose work is done by native code, and makes them count the elements that it works on. */
final class BulkCalls implements Opcodes {
    private static final String COUNTER = ClassNames.internal(ClassNames.METHOD_COUNTER);
    private static final Type INT = Type.INT_TYPE;

    private BulkCalls() {}

    /**
     * The code to put before an instruction; empty if it is no bulk work.
     *
     * @param counter the local variable of the method's counter, after which all are free
     */
    static InsnList counting(ClassNode type, AbstractInsnNode instruction, int counter) {
        InsnList code = new InsnList();
        if (instruction.getOpcode() == NEWARRAY || instruction.getOpcode() == ANEWARRAY) {
            code.add(new InsnNode(DUP));
            report(code, INT, "bulk", counter);
        } else if (instruction instanceof MethodInsnNode call
                && call.name.equals("clone")
                && call.owner.startsWith("[")) {
            code.add(new InsnNode(DUP));
            code.add(new InsnNode(ARRAYLENGTH));
            report(code, INT, "bulk", counter);
        } else if (instruction instanceof MethodInsnNode call && lengthPlace(type, call) >= 0) {
            Type[] arguments = Type.getArgumentTypes(call.desc);
            int place = lengthPlace(type, call);
            for (int i = arguments.length - 1; i > place; i--) {
                code.add(new VarInsnNode(arguments[i].getOpcode(ISTORE), counter + 2 * i));
            }
            code.add(new InsnNode(arguments[place].getSize() == 2 ? DUP2 : DUP));
            report(code, arguments[place], call.name.equals("arraycopy") ? "copy" : "bulk", counter);
            for (int i = place + 1; i < arguments.length; i++) {
                code.add(new VarInsnNode(arguments[i].getOpcode(ILOAD), counter + 2 * i));
            }
        }
        return code;
    }

    /** The place of the length among the arguments of a call; -1 if it has none. */
    private static int lengthPlace(ClassNode type, MethodInsnNode call) {
        if (call.owner.equals("java/lang/System") && call.name.equals("arraycopy")) {
            return 4;
        }
        if (call.owner.equals("java/lang/reflect/Array") && call.desc.startsWith("(Ljava/lang/Class;I)")) {
            return 1;
        }
        if (call.owner.endsWith("/misc/Unsafe") || call.owner.endsWith("/misc/ScopedMemoryAccess")) {
            // A copy ends with its length. A fill has one more argument, and so has a copy that swaps bytes.
            int last = Type.getArgumentTypes(call.desc).length - 1;
            return switch (call.name) {
                case "copyMemory", "allocateUninitializedArray" -> last;
                case "setMemory", "copySwapMemory" -> last - 1;
                default -> -1;
            };
        }
        return call.owner.equals(type.name) && isNative(type, call) ? rangePlace(Type.getArgumentTypes(call.desc)) : -1;
    }

    private static boolean isNative(ClassNode type, MethodInsnNode call) {
        for (MethodNode method : type.methods) {
            if ((method.access & ACC_NATIVE) != 0 && method.name.equals(call.name) && method.desc.equals(call.desc)) {
                return true;
            }
        }
        return false;
    }

    /** By convention, an array is followed by an offset and a length. */
    private static int rangePlace(Type[] arguments) {
        for (int i = 0; i + 2 < arguments.length; i++) {
            if (arguments[i].getSort() == Type.ARRAY && arguments[i + 1].equals(INT) && arguments[i + 2].equals(INT)) {
                return i + 2;
            }
        }
        return -1;
    }

    private static void report(InsnList code, Type length, String hook, int counter) {
        if (length.equals(INT)) {
            code.add(new InsnNode(I2L));
        }
        code.add(new VarInsnNode(ALOAD, counter));
        code.add(new MethodInsnNode(INVOKESTATIC, COUNTER, hook, "(JL" + COUNTER + ";)V"));
    }
}

package dev.tare.jmh.internal.probe.sharing;

import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Hooks the calls that touch memory on their caller's behalf: those of {@code Unsafe}, and the JDK's bulk copies. */
final class CallAccesses implements Opcodes {
    private static final Pattern UNSAFE_WRITE = Pattern.compile("(put|getAnd|compareAnd|weakCompareAnd).*");

    /** The JDK's methods that fill a caller's array, which is followed by an offset and a length or by nothing. */
    private static final Pattern FILLS =
            Pattern.compile("(read|readFully|readNBytes|get|digest|inflate|deflate)\\(I?\\[[BCSIJFD](II)?\\).");

    private final MethodInsnNode call;
    private final Type[] arguments;
    private final int firstSpare;
    private final InsnList hooks = new InsnList();

    private CallAccesses(MethodInsnNode call, int firstSpare) {
        this.call = call;
        this.arguments = Type.getArgumentTypes(call.desc);
        this.firstSpare = firstSpare;
    }

    /** Empty for any other call. The arguments lie too deep to copy on the stack, so they pass through spare locals. */
    static InsnList hooks(MethodInsnNode call, int firstSpare) {
        CallAccesses accesses = new CallAccesses(call, firstSpare);
        if (call.owner.equals("jdk/internal/misc/Unsafe") || call.owner.equals("sun/misc/Unsafe")) {
            accesses.unsafe();
        } else if (call.owner.startsWith("java/")) {
            accesses.bulk();
        }
        InsnList hooks = accesses.hooks;
        for (int i = 0; i < accesses.arguments.length && hooks.size() > 0; i++) {
            hooks.insert(new VarInsnNode(accesses.arguments[i].getOpcode(ISTORE), firstSpare + 2 * i));
            hooks.add(new VarInsnNode(accesses.arguments[i].getOpcode(ILOAD), firstSpare + 2 * i));
        }
        return hooks;
    }

    /** A place is an object and an offset, or an address alone. */
    private void unsafe() {
        int place = call.desc.startsWith("(Ljava/lang/Object;J") ? 2 : call.desc.startsWith("(J") ? 1 : 0;
        boolean write = UNSAFE_WRITE.matcher(call.name).matches();
        if (place > 0 && call.name.matches("copy(Swap)?Memory")) {
            range(place - 2, place - 1, () -> load(2 * place), Access.OFFSET);
            range(place == 1 ? -1 : place, 2 * place - 1, () -> load(2 * place), Access.OFFSET + Access.WRITE);
        } else if (place > 0 && call.name.equals("setMemory")) {
            range(place - 2, place - 1, () -> load(place), Access.OFFSET + Access.WRITE);
        } else if (place > 0 && (write || call.name.startsWith("get"))) {
            long bytes = switch ((arguments.length > place && write ? arguments[place] : Type.getReturnType(call.desc))
                    .getSort()) {
                case Type.LONG, Type.DOUBLE -> 8;
                case Type.INT, Type.FLOAT -> 4;
                case Type.CHAR, Type.SHORT -> 2;
                default -> 1;
            };
            range(
                    place - 2,
                    place - 1,
                    () -> hooks.add(new LdcInsnNode(bytes)),
                    Access.OFFSET + (write ? Access.WRITE : 0));
        }
    }

    private void bulk() {
        int write = Access.ELEMENT + Access.WRITE;
        String signature = call.name + call.desc;
        if (call.name.equals("arraycopy") && call.owner.equals("java/lang/System")) {
            range(0, 1, () -> load(4), Access.ELEMENT);
            range(2, 3, () -> load(4), write);
        } else if (signature.equals("getChars(II[CI)V") || signature.equals("getBytes(II[BI)V")) {
            range(
                    2,
                    3,
                    () -> {
                        load(1);
                        load(0);
                        hooks.add(new InsnNode(LSUB));
                    },
                    write);
        } else if (FILLS.matcher(signature).matches() && !(call.name.equals("digest") && arguments.length == 1)) {
            int array = arguments[0].getSort() == Type.ARRAY ? 0 : 1;
            boolean whole = arguments.length == array + 1;
            range(
                    array,
                    whole ? -1 : array + 1,
                    () -> {
                        load(whole ? array : array + 2);
                        if (whole) {
                            hooks.add(new InsnNode(ARRAYLENGTH));
                            hooks.add(new InsnNode(I2L));
                        }
                    },
                    write);
        }
    }

    /** Takes the places of arguments, or -1 for no object or for position 0. */
    private void range(int holder, int position, Runnable length, int how) {
        if (holder < 0) {
            hooks.add(new InsnNode(ACONST_NULL));
        } else {
            load(holder);
        }
        if (position < 0) {
            hooks.add(new InsnNode(LCONST_0));
        } else {
            load(position);
        }
        length.run();
        hooks.add(new LdcInsnNode(how));
        hooks.add(new MethodInsnNode(INVOKESTATIC, AccessInstrumentation.HOOK, "range", "(Ljava/lang/Object;JJI)V"));
    }

    private void load(int argument) {
        hooks.add(new VarInsnNode(arguments[argument].getOpcode(ILOAD), firstSpare + 2 * argument));
        if (arguments[argument].getSort() == Type.INT) {
            hooks.add(new InsnNode(I2L));
        }
    }
}

package dev.tare.cli.internal.host.check;

import dev.tare.jmh.internal.bytecode.Call;
import dev.tare.jmh.internal.bytecode.ClassIndex;
import dev.tare.jmh.internal.bytecode.MethodCode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.openjdk.jmh.annotations.CompilerControl;

/** Works out what running some code can change or depend on. Whatever cannot be read is taken to have side effects. */
public final class Effects {
    private static final int DEEPEST = 12;

    private static final Pattern ARITHMETIC =
            Pattern.compile("java/lang/(Strict)?Math\\.(?!random).*|java/lang/(Integer|Long|Short|Byte|Double"
                    + "|Float|Character|Boolean)\\.\\w+\\([BCDFIJSZ]*\\)[BCDFIJSZ]");

    /** Methods of the JDK that change nothing that their caller could see. */
    private static final Pattern READ_ONLY = Pattern.compile(String.join(
            "|",
            "java/lang/(String|Integer|Long|Short|Byte|Double|Float|Character"
                    + "|Boolean)\\.(?!intern|getChars|getBytes\\(II|toChars\\(I\\[|transform).*",
            "java/(math/Big(Integer|Decimal)|time/(?!Clock)\\w+"
                    + "|util/UUID)\\.(?!now|random|probablePrime)[^(]*\\((?!.*Random).*",
            "java/util/Arrays\\.(hashCode|equals|toString|deep\\w+|copyOf\\w*"
                    + "|binarySearch|mismatch|compare\\w*|asList)\\(.*",
            "java/util/Objects\\.(hash|hashCode|equals|toString)\\(.*",
            "java/util/(List|ArrayList|Set|HashSet|TreeSet|Map|HashMap|TreeMap"
                    + "|Collection)\\.(get|getOrDefault|contains\\w*|indexOf|size"
                    + "|isEmpty|hashCode|equals|of|copyOf)\\(.*",
            "java/util/(ArrayList|HashMap|HashSet)\\.<init>.*",
            "java/util/regex/Pattern\\.(compile|matches|matcher|split)\\(.*",
            "java/lang/(Object|Record|StringBuilder)\\.<init>.*",
            "\\[.*\\.clone\\(.*"));

    private final ClassIndex index;
    private final List<String> states;
    private final Map<MethodCode, Kind> known = new HashMap<>();

    /** From the least effect to the most. */
    public enum Kind {
        /** It computes with its arguments alone, so the JIT can fold it. */
        ARITHMETIC,
        /** It also reads memory. */
        READS,
        /** It also allocates or calls into the JDK, and still changes nothing that was there before. */
        ALLOCATES,
        SIDE_EFFECTS;

        public boolean isPure() {
            return this != SIDE_EFFECTS;
        }
    }

    /** Takes the classes of the benchmark's states, whose methods no subclass overrides. */
    public Effects(ClassIndex index, List<String> states) {
        this.index = index;
        this.states = states;
    }

    public Kind of(AbstractInsnNode instruction, MethodCode in) {
        return of(instruction, in, 0);
    }

    private Kind of(AbstractInsnNode instruction, MethodCode in, int depth) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof MethodInsnNode call) {
            return ofCall(call, in, depth);
        }
        if (instruction instanceof FieldInsnNode field) {
            return ofField(field, in);
        }
        if (instruction instanceof InvokeDynamicInsnNode call) {
            return call.bsm.getOwner().matches(".*/(StringConcatFactory|LambdaMetafactory)")
                    ? Kind.ALLOCATES
                    : Kind.SIDE_EFFECTS;
        }
        if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
            return isNew(in, in.flow().operands(instruction)) ? Kind.ALLOCATES : Kind.SIDE_EFFECTS;
        }
        if (opcode == Opcodes.MONITORENTER || opcode == Opcodes.MONITOREXIT) {
            return Kind.SIDE_EFFECTS;
        }
        boolean reads = (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) || opcode == Opcodes.ARRAYLENGTH;
        return allocates(instruction) ? Kind.ALLOCATES : reads ? Kind.READS : Kind.ARITHMETIC;
    }

    public static boolean allocates(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        return (opcode >= Opcodes.NEW && opcode <= Opcodes.ANEWARRAY) || opcode == Opcodes.MULTIANEWARRAY;
    }

    private Kind ofField(FieldInsnNode field, MethodCode in) {
        if (index.fieldIs(field, Opcodes.ACC_VOLATILE)) {
            return Kind.SIDE_EFFECTS;
        }
        return switch (field.getOpcode()) {
            case Opcodes.GETSTATIC ->
                index.fieldIs(field, Opcodes.ACC_FINAL) && field.desc.length() == 1 ? Kind.ARITHMETIC : Kind.READS;
            case Opcodes.GETFIELD -> Kind.READS;
            case Opcodes.PUTFIELD -> isNew(in, in.flow().operands(field)) ? Kind.ALLOCATES : Kind.SIDE_EFFECTS;
            default -> Kind.SIDE_EFFECTS;
        };
    }

    private Kind ofCall(MethodInsnNode call, MethodCode in, int depth) {
        Optional<MethodCode> target = call.owner.startsWith("org/openjdk/jmh/infra/")
                ? Optional.empty()
                : index.target(Call.of(call), states);
        if (target.isPresent()) {
            return of(target.get(), depth + 1);
        }
        String signature = call.owner + "." + call.name + call.desc;
        if (ARITHMETIC.matcher(signature).matches()) {
            return Kind.ARITHMETIC;
        }
        boolean ownBuilder = call.owner.equals("java/lang/StringBuilder")
                && isNew(in, in.flow().operands(call));
        return ownBuilder || READ_ONLY.matcher(signature).matches() ? Kind.ALLOCATES : Kind.SIDE_EFFECTS;
    }

    /** A method that the JIT is told not to inline runs whatever becomes of its result. */
    private Kind of(MethodCode code, int depth) {
        Kind kind = known.get(code);
        if (kind != null) {
            return kind;
        }
        boolean opaque = code.annotation(CompilerControl.class)
                .or(() -> MethodCode.annotation(code.owner().visibleAnnotations, CompilerControl.class))
                .flatMap(MethodCode::value)
                .filter(mode -> mode.equals("DONT_INLINE") || mode.equals("EXCLUDE"))
                .isPresent();
        if (opaque || depth > DEEPEST || (code.node().access & Opcodes.ACC_SYNCHRONIZED) != 0) {
            return Kind.SIDE_EFFECTS;
        }
        // The JIT neither folds nor removes a recursion.
        known.put(code, Kind.SIDE_EFFECTS);
        kind = code.instructions().stream()
                .map(each -> of(each, code, depth))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        known.put(code, kind);
        return kind;
    }

    /** Whether the first operand is an object that this method has made, or that it is the constructor of. */
    private static boolean isNew(MethodCode in, List<Set<AbstractInsnNode>> operands) {
        return !operands.isEmpty()
                && operands.get(0).stream()
                        .allMatch(source -> allocates(source)
                                || (in.node().name.equals("<init>")
                                        && source.equals(in.flow().parameters().get(0)))
                                || (source instanceof MethodInsnNode call
                                        && call.owner.equals("java/lang/StringBuilder")
                                        && call.name.equals("append")
                                        && in
                                                .flow()
                                                .closure(
                                                        in.flow().operands(call).get(0))
                                                .stream()
                                                .anyMatch(Effects::allocates)));
    }
}

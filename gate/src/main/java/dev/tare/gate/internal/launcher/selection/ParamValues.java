package dev.tare.gate.internal.launcher.selection;

import dev.tare.jmh.internal.bytecode.ClassIndex;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;

/** Follows the values of a row's params through a method, as far as {@code if} and {@code switch} need them. */
final class ParamValues extends BasicInterpreter {
    private final ClassIndex classes;
    private final Map<String, String> params;

    /** A constant of an enum. */
    record Constant(String type, String name) {}

    /** A number, a string, a {@link Constant}, or the table by which javac switches on an enum. */
    static final class Known extends BasicValue {
        final Object value;

        /** Literals are followed only within a method, since each would have its callees analysed again. */
        final boolean ofParam;

        Known(BasicValue kind, Object value, boolean ofParam) {
            super(kind.getType());
            this.value = value;
            this.ofParam = ofParam;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Known known && value.equals(known.value) && ofParam == known.ofParam;
        }

        @Override
        public int hashCode() {
            return value.hashCode();
        }
    }

    ParamValues(ClassIndex classes, Map<String, String> params) {
        super(ASM9);
        this.classes = classes;
        this.params = params;
    }

    static boolean isParam(FieldNode field) {
        return Stream.ofNullable(field.visibleAnnotations)
                .flatMap(List::stream)
                .anyMatch(annotation -> annotation.desc.equals("Lorg/openjdk/jmh/annotations/Param;"));
    }

    @Override
    public BasicValue newOperation(AbstractInsnNode instruction) throws AnalyzerException {
        Optional<?> value = instruction instanceof FieldInsnNode field
                ? field.name.startsWith("$SwitchMap$") ? switchTable(field) : constant(field.owner, field.name)
                : literal(instruction);
        BasicValue kind = super.newOperation(instruction);
        return value.<BasicValue>map(known -> new Known(kind, known, false)).orElse(kind);
    }

    @Override
    public @Nullable BasicValue unaryOperation(AbstractInsnNode instruction, BasicValue operand)
            throws AnalyzerException {
        BasicValue kind = super.unaryOperation(instruction, operand);
        return instruction.getOpcode() == GETFIELD && instruction instanceof FieldInsnNode field
                ? param(field)
                        .<BasicValue>map(value -> new Known(kind, value, true))
                        .orElse(kind)
                : kind;
    }

    @Override
    public @Nullable BasicValue binaryOperation(AbstractInsnNode instruction, BasicValue first, BasicValue second)
            throws AnalyzerException {
        BasicValue kind = super.binaryOperation(instruction, first, second);
        if (first instanceof Known left && second instanceof Known right) {
            if (instruction.getOpcode() == IALOAD && left.value instanceof Map<?, ?> table) {
                return new Known(kind, Objects.requireNonNullElse(table.get(right.value), 0L), false);
            }
            if (instruction.getOpcode() == LCMP) {
                return new Known(kind, (long) Long.compare((Long) left.value, (Long) right.value), false);
            }
        }
        return kind;
    }

    @Override
    public @Nullable BasicValue naryOperation(AbstractInsnNode instruction, List<? extends BasicValue> operands)
            throws AnalyzerException {
        BasicValue kind = super.naryOperation(instruction, operands);
        if (!(instruction instanceof MethodInsnNode call)
                || call.getOpcode() != INVOKEVIRTUAL
                || !operands.stream().allMatch(Known.class::isInstance)) {
            return kind;
        }
        Object receiver = ((Known) operands.get(0)).value;
        Object last = ((Known) operands.get(operands.size() - 1)).value;
        Long result = switch (call.name + call.desc) {
            case "equals(Ljava/lang/Object;)Z" -> Long.valueOf(receiver.equals(last) ? 1 : 0);
            case "hashCode()I" -> receiver instanceof String text ? Long.valueOf(text.hashCode()) : null;
            case "ordinal()I" ->
                receiver instanceof Constant constant ? Long.valueOf(ordinal(constant.type, constant.name)) : null;
            default -> null;
        };
        return result == null ? kind : new Known(kind, result, false);
    }

    @Override
    public BasicValue merge(BasicValue one, BasicValue other) {
        return one instanceof Known && one.equals(other) ? one : super.merge(plain(one), plain(other));
    }

    private static BasicValue plain(BasicValue value) {
        return value instanceof Known ? new BasicValue(value.getType()) : value;
    }

    private Optional<?> param(FieldInsnNode field) {
        String text = params.get(field.name);
        if (text == null
                || classes.field(field)
                        .map(Map.Entry::getValue)
                        .filter(ParamValues::isParam)
                        .isEmpty()) {
            return Optional.empty();
        }
        return switch (field.desc) {
            case "B", "S", "I", "J" ->
                Optional.of(text)
                        .filter(digits -> digits.matches("-?\\d{1,18}"))
                        .map(Long::valueOf);
            case "Z" -> Optional.of(Boolean.parseBoolean(text) ? 1L : 0L);
            case "Ljava/lang/String;" -> Optional.of(text);
            default -> constant(Type.getType(field.desc).getInternalName(), text);
        };
    }

    private Optional<Constant> constant(String type, String name) {
        return Optional.of(new Constant(type, name)).filter(constant -> ordinal(type, name) >= 0);
    }

    private long ordinal(String type, String name) {
        return classes.declaration(type).versions().stream()
                .limit(1)
                .flatMap(version -> version.fields.stream())
                .filter(field -> (field.access & ACC_ENUM) != 0)
                .map(field -> field.name)
                .toList()
                .indexOf(name);
    }

    /** Its class fills it with one {@code table[constant.ordinal()] = literal} for each case. */
    private Optional<Map<Long, Object>> switchTable(FieldInsnNode table) {
        Map<Long, Object> cases = new HashMap<>();
        for (MethodNode initialiser : classes.declaration(table.owner).method("<clinit>()V")) {
            for (AbstractInsnNode read : initialiser.instructions) {
                if (read.getOpcode() == GETSTATIC
                        && ((FieldInsnNode) read).name.equals(table.name)
                        && read.getNext() instanceof FieldInsnNode constant) {
                    literal(constant.getNext().getNext())
                            .ifPresent(label -> cases.put(ordinal(constant.owner, constant.name), label));
                }
            }
        }
        return Optional.of(cases).filter(found -> !found.isEmpty() && !found.containsKey(-1L));
    }

    private static Optional<Object> literal(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof LdcInsnNode load) {
            return load.cst instanceof Integer number
                    ? Optional.of((long) number)
                    : Optional.of(load.cst).filter(value -> value instanceof Long || value instanceof String);
        }
        return instruction instanceof IntInsnNode push
                ? Optional.of((long) push.operand)
                : opcode >= ICONST_M1 && opcode <= LCONST_1
                        ? Optional.of((long) opcode - (opcode < LCONST_0 ? ICONST_0 : LCONST_0))
                        : Optional.empty();
    }
}

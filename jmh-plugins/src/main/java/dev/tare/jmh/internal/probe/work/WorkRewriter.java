package dev.tare.jmh.internal.probe.work;

import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.task.ClassFilter;
import dev.tare.jmh.internal.probe.agent.ClassRewriter;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Makes classes count how often each of their basic blocks runs. */
public final class WorkRewriter extends ClassRewriter implements Opcodes {
    private static final String COUNTER = ClassNames.internal(ClassNames.WORK_COUNTER);
    private static final String METHOD = ClassNames.internal(ClassNames.METHOD_COUNTER);

    /** JMH's stand-in for work. The rest of its class is the harness's. */
    private static final String BLACKHOLE = "org/openjdk/jmh/infra/Blackhole";

    /**
     * JMH loads this for its own statistics. A benchmark that uses it gets a copy of its own. It is only a part of the
     * package's name, since the build would change the whole name to that of Tare's own copy.
     */
    private static final String LIBRARY_OF_JMH = "/commons/math3/";

    /** What counting itself, class loading and linking stand on, and the classes that the JDK generates and numbers. */
    private static final Pattern EXCLUDED =
            Pattern.compile("java\\.lang\\.(Object|Class.*|Module.*|Thread.*|VirtualThread.*|System.*"
                    + "|Runtime(\\$.*)?|(ref|invoke|instrument|management|module|reflect)\\..*)"
                    + "|(jdk\\.internal\\.(?!util|math|random)"
                    + "|sun\\.(?!nio\\.cs|security\\.provider|text|util\\.calendar)"
                    + "|com\\.sun\\.(management|jmx|proxy)|jdk\\.proxy|java\\.util\\.(jar|zip\\.Zip)).*");

    /** By class, the methods through which the JVM loads and links code. */
    private static final Map<String, Set<String>> LINKING = Map.of(
            "java/lang/ClassLoader", Set.of("loadClass"),
            "java/lang/invoke/MethodHandleNatives",
                    Set.of(
                            "linkCallSite",
                            "linkDynamicConstant",
                            "linkMethod",
                            "linkMethodHandleConstant",
                            "findMethodHandleType"));

    private final Purpose purpose;
    private final List<CountedMethod> methods = new ArrayList<>();
    private final AtomicBoolean sharedLoad = new AtomicBoolean();

    /** What the counts are for. */
    public enum Purpose {
        /** The rules of {@code check}, which need a running total and must see what chance does. */
        MISTAKES,
        /** A count that repeats. */
        WORK
    }

    public WorkRewriter(Purpose purpose) {
        this.purpose = purpose;
    }

    public synchronized CountedMethod method(int number) {
        return methods.get(number);
    }

    /** Whether a benchmark has had the JVM's own loader load a class of the user's, since this was last asked. */
    public boolean takeSharedLoad() {
        return sharedLoad.getAndSet(false);
    }

    /** A class that is loaded for a benchmark may be loaded on its thread, in the middle of a call. */
    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] code) {
        WorkCounter.beginOneOff();
        try {
            byte[] changed = super.transform(loader, name, redefined, domain, code);
            if (changed != null
                    && redefined == null
                    && ClassLoader.getSystemClassLoader().equals(loader)
                    && !isOfTheJdk(domain)
                    && !BLACKHOLE.equals(name)
                    && !String.valueOf(name).contains(LIBRARY_OF_JMH)
                    && WorkCounter.own().role != ThreadCounter.IGNORED) {
                sharedLoad.set(true);
            }
            return changed;
        } finally {
            WorkCounter.endOneOff();
        }
    }

    /** Some modules of the JDK, such as that of its console, have the same loader as the class path. */
    private static boolean isOfTheJdk(@Nullable ProtectionDomain domain) {
        CodeSource source = domain == null ? null : domain.getCodeSource();
        return source != null
                && source.getLocation() != null
                && source.getLocation().getProtocol().equals("jrt");
    }

    @Override
    protected boolean wants(String className, @Nullable ClassLoader loader) {
        String name = ClassNames.internal(className);
        return name.equals(BLACKHOLE)
                || LINKING.containsKey(name)
                || (!className.contains(".jmh_generated.")
                        && !ClassNames.isHarness(className)
                        && !EXCLUDED.matcher(className).matches()
                        && !className.startsWith(Opcodes.class.getPackageName()));
    }

    @Override
    protected int readOptions() {
        return ClassReader.EXPAND_FRAMES;
    }

    @Override
    protected void rewrite(ClassNode type, @Nullable ClassLoader loader) {
        boolean jdk = ClassFilter.isJdk(loader);
        Set<String> linking = LINKING.get(type.name);
        Map<BasicBlocks, MethodNode> counted = new LinkedHashMap<>();
        for (MethodNode method : type.methods) {
            if (linking != null && linking.contains(method.name)) {
                markOneOff(method);
            } else if (linking == null
                    && method.instructions.size() > 0
                    && (!type.name.equals(BLACKHOLE) || method.name.equals("consumeCPU"))) {
                counted.put(new BasicBlocks(type.name, method), method);
            }
        }
        List<CountedMethod> shapes = new ArrayList<>();
        Map<String, Integer> codes = new HashMap<>();
        for (BasicBlocks blocks : counted.keySet()) {
            CountedMethod shape = blocks.describe(jdk);
            shapes.add(shape);
            codes.merge(shape.name(), shape.code(), Integer::sum);
        }
        Iterator<CountedMethod> each = shapes.iterator();
        counted.forEach((blocks, method) -> {
            CountedMethod shape = each.next();
            count(type, method, blocks, shape.withCode(codes.getOrDefault(shape.name(), 0)));
            if (purpose == Purpose.WORK) {
                EntropyEdits.apply(type.name, method);
            } else {
                MistakeEdits.apply(method, jdk);
            }
            if (method.name.equals("<clinit>")) {
                markOneOff(method);
            }
        });
    }

    /**
     * The method fetches its counter into a new local variable, and each block adds to that. One that weighs nothing is
     * left alone, since the JIT may replace it, counters and all, at a moment of its own.
     */
    private void count(ClassNode type, MethodNode method, BasicBlocks blocks, CountedMethod shape) {
        InsnList code = method.instructions;
        int counter = method.maxLocals;
        boolean weighs = shape.weights()[1] > 0;
        for (int block = 0; weighs && block < blocks.starts.size(); block++) {
            InsnList hit = new InsnList();
            hit.add(new VarInsnNode(ALOAD, counter));
            hit.add(push((block + 1) * ThreadCounter.PHASES));
            hit.add(new MethodInsnNode(INVOKEVIRTUAL, METHOD, purpose == Purpose.WORK ? "hit" : "hitAndTotal", "(I)V"));
            insertAt(code, blocks.starts.get(block), hit);
        }
        boolean needed = weighs;
        for (AbstractInsnNode instruction : method.name.equals("<clinit>") ? new AbstractInsnNode[0] : code.toArray()) {
            InsnList bulk = BulkCalls.counting(type, instruction, counter);
            needed |= bulk.size() > 0;
            code.insertBefore(instruction, bulk);
        }
        if (needed) {
            InsnList enter = new InsnList();
            enter.add(push(number(shape)));
            enter.add(push(shape.weights().length * ThreadCounter.PHASES));
            enter.add(new MethodInsnNode(INVOKESTATIC, COUNTER, "enter", "(II)L" + METHOD + ";"));
            enter.add(new VarInsnNode(ASTORE, counter));
            code.insert(enter);
            declare(code, counter);
        }
    }

    private synchronized int number(CountedMethod shape) {
        methods.add(shape);
        return methods.size() - 1;
    }

    /** Adds the counter's variable to each stack map frame. */
    private static void declare(InsnList code, int counter) {
        for (AbstractInsnNode instruction : code) {
            if (instruction instanceof FrameNode frame) {
                frame.local = new ArrayList<>(frame.local);
                int used = 0;
                for (Object local : frame.local) {
                    used += LONG.equals(local) || DOUBLE.equals(local) ? 2 : 1;
                }
                frame.local.addAll(Collections.nCopies(counter - used, TOP));
                frame.local.add(METHOD);
            }
        }
    }

    /** Puts the whole method between the start and the end of a one-off, however it ends. */
    private static void markOneOff(MethodNode method) {
        InsnList code = method.instructions;
        for (AbstractInsnNode instruction : code.toArray()) {
            if (instruction.getOpcode() >= IRETURN && instruction.getOpcode() <= RETURN) {
                code.insertBefore(instruction, new MethodInsnNode(INVOKESTATIC, COUNTER, "endOneOff", "()V"));
            }
        }
        LabelNode start = new LabelNode();
        LabelNode handler = new LabelNode();
        code.insert(start);
        code.insert(new MethodInsnNode(INVOKESTATIC, COUNTER, "beginOneOff", "()V"));
        code.add(handler);
        code.add(new FrameNode(F_NEW, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"}));
        code.add(new MethodInsnNode(INVOKESTATIC, COUNTER, "endOneOff", "()V"));
        code.add(new InsnNode(ATHROW));
        method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
    }

    private static AbstractInsnNode push(int value) {
        return value <= Short.MAX_VALUE
                ? new IntInsnNode(value <= Byte.MAX_VALUE ? BIPUSH : SIPUSH, value)
                : new LdcInsnNode(value);
    }

    /** Inserts after a label's frame. A frame may name a {@code new} there by the label, so that must stay first. */
    static void insertAt(InsnList code, AbstractInsnNode place, InsnList added) {
        AbstractInsnNode first = place;
        while (first.getOpcode() < 0) {
            first = first.getNext();
        }
        if (first.getOpcode() == NEW) {
            code.insert(first, added);
        } else {
            code.insertBefore(first, added);
        }
    }
}

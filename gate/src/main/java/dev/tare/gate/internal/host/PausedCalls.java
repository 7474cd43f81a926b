package dev.tare.gate.internal.host;

import dev.tare.jmh.internal.bytecode.ClassIndex;
import dev.tare.jmh.internal.exchange.ClassNames;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.tree.MethodInsnNode;

/** Takes the calls that a benchmark makes only while its timer is stopped out of sampled stacks. */
public final class PausedCalls {
    private static final String TIMER = "dev/tare/jmh/Timer";

    private final ClassIndex index;
    private final Map<String, Set<String>> pausedByCaller = new HashMap<>();

    public PausedCalls(ClassIndex index) {
        this.index = index;
    }

    /** Takes lines of frames with semicolons between them and a weight after them. */
    public String without(String stacks) {
        return stacks.lines()
                .filter(line -> {
                    String[] frames = line.replaceFirst(" \\d+$", "").split(";", -1);
                    return IntStream.range(1, frames.length)
                            .noneMatch(i -> pausedByCaller
                                    .computeIfAbsent(frames[i - 1], this::paused)
                                    .contains(frames[i].substring(frames[i].lastIndexOf('.') + 1)));
                })
                .collect(Collectors.joining("\n"));
    }

    /** The names of the methods. The code is read from top to bottom, and begins in the state in which it ends. */
    private Set<String> paused(String caller) {
        int dot = Math.max(0, caller.lastIndexOf('.'));
        List<MethodInsnNode> calls = index.type(ClassNames.internal(caller.substring(0, dot))).stream()
                .flatMap(type -> type.methods.stream())
                .filter(method -> caller.endsWith("." + method.name))
                .flatMap(method -> Stream.of(method.instructions.toArray()))
                .filter(MethodInsnNode.class::isInstance)
                .map(MethodInsnNode.class::cast)
                .toList();
        boolean stopped = calls.stream()
                        .filter(PausedCalls::switches)
                        .reduce((earlier, later) -> later)
                        .filter(last -> last.name.equals("stop"))
                        .isPresent()
                && calls.stream().anyMatch(call -> switches(call) && !call.name.equals("stop"));
        Set<String> paused = new HashSet<>();
        Set<String> timed = new HashSet<>();
        for (MethodInsnNode call : calls) {
            stopped = switches(call) ? call.name.equals("stop") : stopped;
            (stopped || switches(call) ? paused : timed).add(call.name);
        }
        paused.removeAll(timed);
        return paused;
    }

    private static boolean switches(MethodInsnNode call) {
        return call.owner.equals(TIMER) && call.name.matches("stop|start|reset");
    }
}

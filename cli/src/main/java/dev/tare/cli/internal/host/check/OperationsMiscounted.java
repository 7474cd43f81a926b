package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.exchange.task.CallCounts;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * {@code @OperationsPerInvocation} disagrees with the loop. Any reading of the loops that gives its number is enough.
 */
final class OperationsMiscounted {
    private OperationsMiscounted() {}

    static Optional<Finding> in(CheckedCalls calls) {
        CheckedCode checked = calls.code();
        CallCounts counts = calls.report().counts();
        long claimed = checked.operations();
        ToLongFunction<Loop> turns = loop -> counts.turns().getOrDefault(loop.key(), 0L);
        List<Loop> loops = checked.withHelpers().stream()
                .map(Loop::in)
                .filter(found -> found.stream().anyMatch(loop -> turns.applyAsLong(loop) > 0))
                .findFirst()
                .orElse(List.of());
        List<Loop> outermost = loops.stream()
                .filter(loop -> loops.stream().noneMatch(other -> other.from() < loop.from() && loop.to() < other.to()))
                .toList();
        LongPredicate fits = count -> Math.abs(count - claimed) <= 1;
        if (claimed <= 1
                || loops.isEmpty()
                || counts.turns().values().stream().anyMatch(fits::test)
                || fits.test(outermost.stream().mapToLong(turns).sum())
                || loops.stream()
                        .anyMatch(loop ->
                                operationsInATurn(loop).anyMatch(each -> fits.test(each * turns.applyAsLong(loop))))) {
            return Optional.empty();
        }
        Loop main = Collections.max(loops, Comparator.comparingLong(turns));
        long counted = turns.applyAsLong(main);
        return Optional.of(CheckedCode.at(
                main.code().owner(),
                main.line(),
                Finding.of(
                        "operations-miscounted",
                        ("@OperationsPerInvocation says %s, and the loop ran %s times, so the score is %s times the"
                                        + " cost of a turn.")
                                .formatted(
                                        Numbers.grouped(claimed),
                                        Numbers.grouped(counted),
                                        Numbers.brief((double) counted / claimed)),
                        "Use one constant for both. If the count is a @Param, leave the annotation out and call"
                                + " timer.items(count).",
                        Map.of("claimed", (double) claimed, "turns", (double) counted))));
    }

    /** A turn may stand for several: one for each step of its counter, or for each call that it makes to one class. */
    private static LongStream operationsInATurn(Loop loop) {
        List<AbstractInsnNode> body = loop.body();
        Map<String, Long> calls = body.stream()
                .flatMap(each -> each instanceof MethodInsnNode call && !call.owner.endsWith("Iterator")
                        ? Stream.of(call)
                        : Stream.empty())
                .flatMap(call -> Stream.of(call.owner, call.owner + call.name))
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        Map<Integer, Long> arithmetic = body.stream()
                .filter(each -> !(each instanceof MethodInsnNode) && calls.isEmpty() && CheckedCode.computes(each))
                .collect(Collectors.groupingBy(AbstractInsnNode::getOpcode, Collectors.counting()));
        return Stream.of(
                        calls.values().stream(),
                        arithmetic.values().stream(),
                        body.stream()
                                .flatMap(each -> each instanceof IincInsnNode step
                                        ? Stream.of((long) Math.abs(step.incr))
                                        : Stream.<Long>empty()))
                .flatMap(Function.identity())
                .mapToLong(Long::longValue);
    }
}

package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.stats.Draws;
import dev.tare.core.internal.text.Numbers;
import dev.tare.jmh.internal.exchange.task.CallReport;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/** An unseeded set-up decides how much work a call does. */
final class InputVaries {

    private InputVaries() {}

    static Optional<Finding> in(CheckedCalls calls) {
        List<List<Long>> draws = calls.report().draws();
        return Draws.spread(draws)
                .map(work -> calls.code()
                        .finding(
                                "input-varies",
                                ("The set-up draws unseeded values. Over %d set-ups, a call ran from %s to %s"
                                                + " blocks, so each fork times different work.")
                                        .formatted(
                                                draws.size(),
                                                Numbers.grouped(Math.round(work.get(0))),
                                                Numbers.grouped(Math.round(work.get(1)))),
                                "Give the generator a fixed seed, or fix what decides the amount of work, such as a"
                                        + " length.",
                                Map.of(
                                        "setUps",
                                        (double) draws.size(),
                                        "leastBlocks",
                                        work.get(0),
                                        "mostBlocks",
                                        work.get(1))));
    }

    /** Whether the benchmark's own classes keep unseeded data that only a new JVM would draw again. */
    static boolean needsNewJvm(CheckedCode checked, CallReport report) {
        return report.drewInStaticInitialiser()
                && !report.delegates()
                && Draws.spread(report.draws()).isEmpty()
                && Stream.concat(checked.timed().stream(), checked.setUp().stream())
                        .flatMap(code -> code.instructions().stream())
                        .anyMatch(each -> each instanceof FieldInsnNode field
                                && each.getOpcode() == Opcodes.GETSTATIC
                                && checked.isOwn(field.owner)
                                && !field.desc.contains("Random"));
    }
}

package dev.tare.gate.internal.exchange;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a JVM differs from the one that a benchmark would get.
 *
 * @param program in place of the usual {@code java}
 * @param flags after the usual ones
 */
public record JvmChoice(@Nullable String program, List<String> flags) {
    public static final JvmChoice USUAL = new JvmChoice(null, List.of());

    /** Takes the usual program and its flags. */
    public List<String> applyTo(List<String> usual) {
        return Stream.of(List.of(program == null ? usual.get(0) : program), usual.subList(1, usual.size()), flags)
                .flatMap(List::stream)
                .toList();
    }

    public JvmChoice with(List<String> more) {
        return new JvmChoice(
                program, Stream.concat(more.stream(), flags.stream()).toList());
    }
}

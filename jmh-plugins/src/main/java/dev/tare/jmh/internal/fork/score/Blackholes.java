package dev.tare.jmh.internal.fork.score;

import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.Optional;
import org.openjdk.jmh.infra.Blackhole;

/** Makes a {@link Blackhole}. Its constructor demands a phrase that differs between versions of JMH. */
final class Blackholes {
    private static final int UTF8 = 1;

    private Blackholes() {}

    /** Tries each string in the class's own constant pool; empty if none is the phrase. */
    static Optional<Blackhole> make() {
        try (DataInputStream in =
                new DataInputStream(requireNonNull(Blackhole.class.getResourceAsStream("Blackhole.class")))) {
            in.skipNBytes(8);
            for (int left = in.readUnsignedShort() - 1; left > 0; left--) {
                int tag = in.readUnsignedByte();
                Optional<Blackhole> made = tag == UTF8 ? attempt(in.readUTF()) : Optional.empty();
                if (made.isPresent()) {
                    return made;
                }
                // The sizes of the other kinds of constant. A long or a double takes two places.
                in.skipNBytes(
                        switch (tag) {
                            case UTF8 -> 0;
                            case 5, 6 -> 8;
                            case 7, 8, 16, 19, 20 -> 2;
                            case 15 -> 3;
                            default -> 4;
                        });
                left -= tag == 5 || tag == 6 ? 1 : 0;
            }
        } catch (IOException | LinkageError e) {
            return Optional.empty();
        }
        return Optional.empty();
    }

    private static Optional<Blackhole> attempt(String phrase) {
        try {
            return phrase.contains(" ") ? Optional.of(new Blackhole(phrase)) : Optional.empty();
        } catch (IllegalStateException wrong) {
            return Optional.empty();
        }
    }
}

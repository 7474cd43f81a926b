package dev.tare.core.internal.sharing;

import dev.tare.core.internal.text.Words;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Some bytes of a contested line, and who uses them.
 *
 * @param position of the first byte on the line, in one placement where all cells share it; negative for a range that
 *     begins on an earlier line
 * @param readers the threads that only read them
 */
public record ContendedBytes(
        MemoryLocation place, int position, List<Integer> writers, List<Integer> readers, String source)
        implements Serializable {

    public ContendedBytes {
        writers = List.copyOf(writers);
        readers = List.copyOf(readers);
    }

    /** Such as "written by thread 1, read by threads 2 and 3". */
    public String use() {
        return Stream.of(by("written", writers), by("read", readers))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private static String by(String verb, List<Integer> threads) {
        if (threads.size() > 4) {
            return verb + " by " + threads.size() + " threads";
        }
        return threads.isEmpty()
                ? ""
                : verb
                        + (threads.size() == 1 ? " by thread " : " by threads ")
                        + Words.list(threads.stream().map(String::valueOf).toList());
    }

    /** These and the elements right behind them as one range, if the same threads use both in the same way. */
    Optional<ContendedBytes> joined(ContendedBytes next) {
        boolean adjoins = (place.isElement() || place.isOffHeap())
                && place.name().equals(next.place.name())
                && place.offset() + place.bytes() == next.place.offset()
                && writers.equals(next.writers)
                && readers.equals(next.readers);
        return adjoins
                ? Optional.of(new ContendedBytes(
                        new MemoryLocation(
                                place.name(),
                                place.index(),
                                place.count() + next.place.count(),
                                place.offset(),
                                place.size(),
                                place.padding()),
                        position,
                        writers,
                        readers,
                        source))
                : Optional.empty();
    }
}

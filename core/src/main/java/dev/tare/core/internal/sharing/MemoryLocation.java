package dev.tare.core.internal.sharing;

import dev.tare.core.internal.text.Words;
import java.io.Serializable;

/** A field, some neighbouring elements of an array, or some bytes outside the heap.
 *
 * @param name such as {@code Counters.hits}, or {@code long array} for elements
 * @param index the first element's index, or -1
 * @param count how many elements, or how many bytes outside the heap
 * @param offset from the start of the object, in the running JVM's layout; outside the heap, from the start of the page
 * @param size of one of them
 * @param padding {@code class#field}, if padding can be added when its class is loaded; otherwise empty
 */
public record MemoryLocation(String name, int index, int count, long offset, int size, String padding)
        implements Serializable {
    private static final String OFF_HEAP = "the off-heap buffer used at ";

    /** Such memory has no name, so it goes by a line that uses it. */
    public static MemoryLocation offHeap(String source, long offset, int bytes) {
        return new MemoryLocation(OFF_HEAP + source, -1, bytes, offset, 1, "");
    }

    public boolean isElement() {
        return index >= 0;
    }

    public boolean isOffHeap() {
        return name.startsWith(OFF_HEAP);
    }

    public long bytes() {
        return (long) count * size;
    }

    public String describe() {
        if (isOffHeap()) {
            return Words.count(count, "byte") + " of " + name;
        }
        return !isElement()
                ? name
                : (count == 1 ? "element " + index : "elements " + index + " to " + (index + count - 1)) + " of "
                        + name;
    }
}

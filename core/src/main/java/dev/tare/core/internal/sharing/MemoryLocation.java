package dev.tare.core.internal.sharing;

import java.io.Serializable;

/**
 * A field or an array element.
 *
 * @param name such as {@code Counters.hits}, or {@code long array} for an element
 * @param index the element's index, or -1 for a field
 * @param offset from the start of the object, in the running JVM's layout
 * @param padding {@code class#field}, if padding can be added when its class is loaded; otherwise empty
 */
public record MemoryLocation(String name, int index, long offset, int size, String padding) implements Serializable {

    public boolean isElement() {
        return index >= 0;
    }

    public String describe() {
        return isElement() ? "element " + index + " of " + name : name;
    }
}

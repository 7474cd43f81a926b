package dev.tare.jmh.internal.exchange;

import java.io.Serializable;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a few calls of one benchmark ran, with its fixtures and on any thread.
 *
 * @param methods each as {@code owner.name(descriptor)}, with the owner's internal name
 * @param indirect the methods that made an {@link IndirectCall}, each with {@link IndirectCall#in}
 * @param opened the names of resources, and the absolute paths of files and folders
 */
public record Coverage(Set<String> methods, Set<String> indirect, Set<String> opened) implements Serializable {
    public static final Coverage NONE = new Coverage(Set.of(), Set.of(), Set.of());

    /** The rows of a suite have most names in common. */
    public Coverage {
        methods = methods.stream().map(String::intern).collect(Collectors.toUnmodifiableSet());
    }
}

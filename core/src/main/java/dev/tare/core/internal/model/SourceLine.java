package dev.tare.core.internal.model;

/**
 * A place in the user's source.
 *
 * @param folder the package as a path that ends in a slash, or empty
 * @param line from 1, or 0 if the class has no line numbers
 */
public record SourceLine(String folder, String file, int line) {
    @Override
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}

package dev.tare.jmh.internal.fork;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;

/**
 * A one-line file of numbers under {@code /proc}, parsed by hand. It is read between iterations, where the JDK's string
 * and file classes would have their JIT profiles, which the benchmark shares, changed by it.
 */
final class ProcFile {
    private final byte[] line = new byte[1024];
    private int length;

    /** Returns false if the file is not there, as when its thread has ended. */
    boolean read(String path) {
        try (RandomAccessFile file = new RandomAccessFile(path, "r")) {
            length = file.read(line);
        } catch (IOException | SecurityException e) {
            length = 0;
        }
        return length > 0;
    }

    /** A number by its place, from 0. In a {@code stat} file, places are counted from the end of the command's name. */
    long number(int place) {
        int at = length;
        while (at > 0 && line[at - 1] != ')') {
            at--;
        }
        for (int spaces = at == 0 ? 0 : -1; spaces < place && at < length; at++) {
            spaces += line[at] == ' ' ? 1 : 0;
        }
        long value = 0;
        for (; at < length && line[at] >= '0' && line[at] <= '9'; at++) {
            value = 10 * value + line[at] - '0';
        }
        return value;
    }

    String text() {
        return new String(line, 0, length, StandardCharsets.ISO_8859_1);
    }
}

package dev.tare.jmh.internal.codspeed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A message to or from the runner: its length, the number of a command, and the fields, all little-endian. */
final class Frame {
    static final int CURRENT_BENCHMARK = 0;
    static final int START = 1;
    static final int STOP = 2;
    static final int ACK = 3;
    static final int SET_INTEGRATION = 5;
    static final int ADD_MARKER = 7;
    static final int SET_VERSION = 8;
    static final int GET_MODE = 9;
    static final int MODE = 10;

    private final ByteArrayOutputStream payload = new ByteArrayOutputStream();

    Frame(int command) {
        u32(command);
    }

    Frame u32(long value) {
        return number(value, Integer.BYTES);
    }

    Frame u64(long value) {
        return number(value, Long.BYTES);
    }

    Frame text(String value) {
        byte[] bytes = value.getBytes(UTF_8);
        u64(bytes.length).payload.writeBytes(bytes);
        return this;
    }

    byte[] bytes() {
        return ByteBuffer.allocate(Integer.BYTES + payload.size())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(payload.size())
                .put(payload.toByteArray())
                .array();
    }

    private Frame number(long value, int bytes) {
        for (int i = 0; i < bytes; i++) {
            payload.write((int) (value >> (8 * i)));
        }
        return this;
    }
}

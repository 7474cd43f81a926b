package dev.tare.jmh.internal.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A message to or from the runner: its length, the number of a command, and the fields, all little-endian. */
public final class CodSpeedFrame {
    public static final int CURRENT_BENCHMARK = 0;
    public static final int START = 1;
    public static final int STOP = 2;
    static final int ACK = 3;
    public static final int SET_INTEGRATION = 5;
    public static final int ADD_MARKER = 7;
    public static final int SET_VERSION = 8;
    public static final int GET_MODE = 9;
    public static final int MODE = 10;

    private final ByteArrayOutputStream payload = new ByteArrayOutputStream();

    public CodSpeedFrame(int command) {
        u32(command);
    }

    public CodSpeedFrame u32(long value) {
        return number(value, Integer.BYTES);
    }

    public CodSpeedFrame u64(long value) {
        return number(value, Long.BYTES);
    }

    public CodSpeedFrame text(String value) {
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

    private CodSpeedFrame number(long value, int bytes) {
        for (int i = 0; i < bytes; i++) {
            payload.write((int) (value >> (8 * i)));
        }
        return this;
    }
}

package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Plays CodSpeed's runner on two pipes in a test's folder, and keeps the frames that it is sent. */
final class StandInRunner {
    private static final byte[] ACK = HexFormat.of().parseHex("0400000003000000");
    private static final byte[] ERR = HexFormat.of().parseHex("0400000006000000");
    private static final byte[] WALLTIME = HexFormat.of().parseHex("080000000a00000000000000");

    final List<ByteBuffer> frames = new CopyOnWriteArrayList<>();

    /** Serves {@code answered} requests well, and then refuses or ignores the rest. */
    StandInRunner(Path folder, int answered, boolean thenSilent) throws Exception {
        File control = folder.resolve("runner.ctl.fifo").toFile();
        File replies = folder.resolve("runner.ack.fifo").toFile();
        assertThat(new ProcessBuilder("mkfifo", control.getPath(), replies.getPath())
                        .start()
                        .waitFor())
                .isZero();
        RandomAccessFile in = new RandomAccessFile(control, "rw");
        RandomAccessFile out = new RandomAccessFile(replies, "rw");
        Thread server = new Thread(() -> {
            try {
                while (true) {
                    byte[] payload = new byte[Integer.reverseBytes(in.readInt())];
                    in.readFully(payload);
                    frames.add(ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN));
                    if (frames.size() <= answered) {
                        out.write(payload[0] == 9 ? WALLTIME : ACK);
                    } else if (!thenSilent) {
                        out.write(ERR);
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        server.setDaemon(true);
        server.start();
    }

    List<Integer> commands() {
        return frames.stream().map(frame -> frame.getInt(0)).toList();
    }
}

package dev.tare.gate.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class TurnSocketTest {
    private static final Duration WAIT = Duration.ofSeconds(5);

    @Test
    void withoutUnixSocketsOnlyTheForkThatKnowsTheSecretGetsIn() throws IOException {
        try (TurnSocket socket = new TurnSocket(false)) {
            int port = ByteBuffer.wrap(Files.readAllBytes(socket.path())).getInt();
            try (SocketChannel other =
                    SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port))) {
                other.write(ByteBuffer.allocate(TurnProtocol.SECRET_BYTES));
                assertThat(socket.accept(WAIT)).isFalse();
            }
            try (SocketChannel fork = TurnProtocol.connect(socket.path())) {
                fork.write(ByteBuffer.allocate(Long.BYTES).putLong(42).flip());
                assertThat(socket.accept(WAIT)).isTrue();
                assertThat(socket.read(Long.BYTES, WAIT).readLong()).isEqualTo(42);
            }
        }
    }
}

package dev.tare.gate.internal.exchange;

import dev.tare.core.internal.model.JvmActivity;
import dev.tare.gate.internal.pacing.Step;
import dev.tare.gate.internal.pacing.Turn;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * What passes over the socket between a fork and whoever paces it. The fork sends its process id, and then
 * answers each {@link Step} with a {@link Turn}. A further step after the last turn lets it end.
 */
public final class TurnProtocol {
    /**
     * The system property that gives a fork the path of a Unix socket. Where there are none, it is that of a file with
     * a port of the loopback address and a secret, which the fork sends first.
     */
    public static final String SOCKET = "tare.turns.socket";

    static final int TURN_BYTES = 11 * Long.BYTES + 4;

    private static final List<Step.Kind> KINDS = List.of(Step.Kind.values());

    static final int SECRET_BYTES = 16;

    private TurnProtocol() {}

    /** Connects a fork to the socket that {@link #SOCKET} names. */
    public static SocketChannel connect(Path path) throws IOException {
        if (!Files.isRegularFile(path) || Files.size(path) == 0) {
            return SocketChannel.open(UnixDomainSocketAddress.of(path));
        }
        ByteBuffer address = ByteBuffer.wrap(Files.readAllBytes(path));
        SocketChannel socket =
                SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), address.getInt()));
        socket.setOption(StandardSocketOptions.TCP_NODELAY, true).write(address);
        return socket;
    }

    public static void write(Step step, DataOutputStream out) throws IOException {
        out.writeByte(KINDS.indexOf(step.kind()));
        out.writeLong(step.lengthNs());
        out.flush();
    }

    public static Step readStep(DataInputStream in) throws IOException {
        return new Step(KINDS.get(in.readByte()), in.readLong());
    }

    public static void write(Turn turn, DataOutputStream out) throws IOException {
        JvmActivity activity = turn.activity();
        out.writeBoolean(turn.measured());
        out.writeDouble(turn.rawNs());
        out.writeDouble(turn.correctedNs());
        out.writeDouble(turn.operations());
        out.writeDouble(turn.bytesPerOperation());
        out.writeLong(turn.lengthNs());
        out.writeDouble(turn.elapsedNs());
        out.writeDouble(activity.wallNs());
        out.writeDouble(activity.compilingNs());
        out.writeDouble(activity.faults());
        out.writeDouble(activity.growthBytes());
        out.writeDouble(activity.kernelNs());
        out.writeBoolean(activity.live());
        out.writeBoolean(turn.delegates());
        out.writeBoolean(turn.last());
        out.flush();
    }

    public static Turn readTurn(DataInputStream in) throws IOException {
        return new Turn(
                in.readBoolean(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readLong(),
                in.readDouble(),
                new JvmActivity(
                        in.readDouble(),
                        in.readDouble(),
                        in.readDouble(),
                        in.readDouble(),
                        in.readDouble(),
                        in.readBoolean()),
                in.readBoolean(),
                in.readBoolean());
    }
}

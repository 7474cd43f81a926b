package dev.tare.gate.internal.exchange;

import dev.tare.core.internal.model.JvmActivity;
import dev.tare.gate.internal.pacing.Step;
import dev.tare.gate.internal.pacing.Turn;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;

/**
 * What passes over the Unix socket between a fork and whoever paces it. The fork sends its process id, and then
 * answers each {@link Step} with a {@link Turn}. A further step after the last turn lets it end.
 */
public final class TurnProtocol {
    /** The system property that gives a fork the path of the socket. */
    public static final String SOCKET = "tare.turns.socket";

    static final int TURN_BYTES = 11 * Long.BYTES + 3;

    private static final List<Step.Kind> KINDS = List.of(Step.Kind.values());

    private TurnProtocol() {}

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
                new JvmActivity(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()),
                in.readBoolean(),
                in.readBoolean());
    }
}

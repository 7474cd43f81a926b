package dev.tare.gate.internal.exchange;

/** A fork did not run to its end. The message says why. */
public final class ForkFailed extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ForkFailed(String reason) {
        super(reason);
    }
}

package dev.tare.gate.internal.launcher.tools;

/** Something could not be built. The lines that give the cause are shown before the message. */
public final class BuildFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String errors;

    public BuildFailure(String message, String errors) {
        super(message);
        this.errors = errors;
    }

    public String errors() {
        return errors;
    }
}

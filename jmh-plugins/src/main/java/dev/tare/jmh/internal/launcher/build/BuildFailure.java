package dev.tare.jmh.internal.launcher.build;

/** Something could not be built. Its log is shown before the message. */
public final class BuildFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String log;

    BuildFailure(String message, String log) {
        super(message);
        this.log = log;
    }

    public String log() {
        return log;
    }
}

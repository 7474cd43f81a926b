package dev.tare.core.internal.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Tare's version, which the build writes into a resource. */
public final class TareVersion {
    private TareVersion() {}

    public static String number() {
        try (InputStream in = requireNonNull(TareVersion.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

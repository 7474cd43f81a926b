package dev.tare.cli.internal.launcher.options;

import dev.tare.reporter.internal.write.Format;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file to write, as {@code --out} names it. */
public record OutputFile(Format format, Path file) {
    private static final Pattern WITH_FORMAT = Pattern.compile("([A-Za-z]+)=(.+)");

    /** Reads {@code FORMAT=FILE}, or a file whose extension gives the format. */
    public static OutputFile parse(String text) {
        Matcher explicit = WITH_FORMAT.matcher(text);
        return explicit.matches()
                ? new OutputFile(Format.named(explicit.group(1)), Path.of(explicit.group(2)))
                : new OutputFile(Format.of(Path.of(text)), Path.of(text));
    }
}

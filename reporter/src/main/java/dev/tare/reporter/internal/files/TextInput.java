package dev.tare.reporter.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Decodes a text file in whichever Unicode encoding an editor or a shell saved it. */
public final class TextInput {
    private TextInput() {}

    /**
     * A reader without the byte-order mark. It throws {@link CharacterCodingException} at bytes that do not fit the
     * encoding, since guessing a code page would change names silently.
     */
    public static Reader open(InputStream stream) throws IOException {
        BufferedInputStream in = new BufferedInputStream(stream);
        in.mark(4);
        byte[] start = Arrays.copyOf(in.readNBytes(4), 4);
        in.reset();
        CharsetDecoder decoder = encoding(ByteBuffer.wrap(start).getInt()).newDecoder();
        Reader reader = new BufferedReader(new InputStreamReader(in, decoder));
        do {
            reader.mark(1);
        } while (reader.read() == '\uFEFF');
        reader.reset();
        return reader;
    }

    /** Goes by the byte-order mark or, without one, by the zero bytes beside the first two characters. */
    private static Charset encoding(int start) {
        if (start == 0xFFFE0000 || start == 0x0000FEFF) {
            return Charset.forName("UTF-32");
        }
        if (start >>> 16 == 0xFFFE || start >>> 16 == 0xFEFF) {
            return StandardCharsets.UTF_16;
        }
        if ((start & 0x00FF00FF) == 0 && (start & 0xFF00) != 0) {
            return StandardCharsets.UTF_16LE;
        }
        return (start & 0xFF00FF00) == 0 && (start & 0xFF0000) != 0 ? StandardCharsets.UTF_16BE : UTF_8;
    }
}

package dev.tare.reporter.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.system.BadInputException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Decodes a text file in whichever Unicode encoding an editor or a shell saved it. */
public final class TextInput {
    /** Stands for a byte that does not fit the encoding. Decoding never yields half of a surrogate pair otherwise. */
    private static final String MANGLED = "\uDFFF";

    private static final Pattern MIDDLE_DOT = Pattern.compile(
            "(?:Â·|┬╖|[\uDFFF\uFFFD?∙À])(?=p[01]\\.\\d+$)|(?<=^|:)(?:Â·|┬╖|[\uDFFF\uFFFD?∙À])(?=[a-z])");

    private TextInput() {}

    /** Puts back the middle dot that JMH up to 1.36 has in its labels, whatever a code page has made of it. */
    public static String label(String text) {
        return text.chars().allMatch(c -> c < 128 && c != '?')
                ? text
                : MIDDLE_DOT.matcher(text).replaceAll("·");
    }

    /** Refuses a name with a byte from a legacy code page in it, since guessing which would change it silently. */
    public static String checked(String text, String where) {
        if (text.codePoints().anyMatch(c -> c == MANGLED.charAt(0))) {
            throw new BadInputException(
                    where + ": \"" + text.replace(MANGLED, "?") + "\" is in a legacy code page; save it as UTF-8");
        }
        return text;
    }

    /** A reader without the byte-order mark. Bytes that do not fit the encoding are marked, for {@link #checked}. */
    public static Reader open(InputStream stream) throws IOException {
        BufferedInputStream in = new BufferedInputStream(stream);
        in.mark(4);
        byte[] start = Arrays.copyOf(in.readNBytes(4), 4);
        in.reset();
        CharsetDecoder decoder = encoding(ByteBuffer.wrap(start).getInt())
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .replaceWith(MANGLED);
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

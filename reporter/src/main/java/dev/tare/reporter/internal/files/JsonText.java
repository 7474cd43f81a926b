package dev.tare.reporter.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/**
 * Writes trees of JSON without Jackson's mapper, which is slow to start and which {@code tare-profilers} does not
 * hold. A tree's own {@code toString} uses the mapper, so it must not be called.
 */
public final class JsonText {
    private static final JsonFactory JSON = new JsonFactory();

    private JsonText() {}

    /** The tree on one line. */
    public static String compact(JsonNode tree) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            append(json, tree);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Writes the tree as the next value of a document. */
    public static void append(JsonGenerator json, JsonNode tree) throws IOException {
        try (JsonParser tokens = tree.traverse()) {
            while (tokens.nextToken() != null) {
                if (tokens.hasToken(JsonToken.VALUE_EMBEDDED_OBJECT)
                        && tokens.getEmbeddedObject() instanceof RawValue raw) {
                    json.writeRawValue(String.valueOf(raw.rawValue()));
                } else {
                    json.copyCurrentEvent(tokens);
                }
            }
        }
    }
}

package dev.tare.reporter.internal.write;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.core.internal.model.Shard;
import dev.tare.reporter.internal.files.JsonText;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Indented JSON, and the two ways of writing a number that JSON has no room for. */
public final class JsonOutput {
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .build();

    private JsonOutput() {}

    /** The body of a document. */
    @FunctionalInterface
    public interface Body {
        void writeTo(JsonGenerator json) throws IOException;
    }

    public static void write(Writer out, JsonNode document) throws IOException {
        write(out, json -> JsonText.append(json, document));
    }

    /** For a document that is too large to hold as one tree. */
    public static void write(Writer out, Body body) throws IOException {
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        try (JsonGenerator json = JSON.createGenerator(out)) {
            json.setPrettyPrinter(
                    new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            body.writeTo(json);
        }
        out.write('\n');
    }

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** Tare's way: what is not finite is unknown, and so null. */
    public static JsonNode strict(double value) {
        return Double.isFinite(value)
                ? JsonNodeFactory.instance.numberNode(value)
                : JsonNodeFactory.instance.nullNode();
    }

    /** JMH's way: what is not finite is a string. */
    static JsonNode jmh(double value) {
        return Double.isFinite(value)
                ? strict(value)
                : JsonNodeFactory.instance.textNode(Double.isNaN(value) ? "NaN" : value > 0 ? "+INF" : "-INF");
    }

    /** Adds a number in Tare's way. */
    public static void put(ObjectNode node, String key, double value) {
        node.set(key, strict(value));
    }

    static ArrayNode shards(List<Shard> shards) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        shards.forEach(shard -> array.addObject()
                .put("index", shard.index())
                .put("count", shard.count())
                .put("suite", shard.suite()));
        return array;
    }
}

package dev.tare.samples.accuracy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.Base64Variants;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Uses of Jackson that run different parts of it, for {@link Mutants}. */
@State(Scope.Thread)
public class Documents {
    private static final String TEXT = "{\"name\": \"caf\\u00e9\", \"price\": 1.5e3, \"tags\": [1, 2, null]}";

    /** A document as an object. */
    public record Item(String name, double price, List<Integer> tags) {}

    @Benchmark
    public Object tokens() throws IOException {
        try (JsonParser parser = new JsonFactory().createParser(TEXT.getBytes(UTF_8))) {
            parser.nextToken();
            return parser.skipChildren();
        }
    }

    @Benchmark
    public Object generates() throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.useDefaultPrettyPrinter().writeArray(new double[] {1, 2.5}, 0, 2);
        }
        return text;
    }

    @Benchmark
    public Object points() {
        return JsonPointer.compile("/tags/1").tail();
    }

    @Benchmark
    public Object encodes() {
        return Base64Variants.MIME.encode(TEXT.getBytes(UTF_8));
    }

    @Benchmark
    public Object buildsATree() {
        return JsonNodeFactory.instance.objectNode().put("price", 2).deepCopy();
    }

    @Benchmark
    public Object readsATree() throws IOException {
        return new ObjectMapper().readTree(TEXT);
    }

    @Benchmark
    public Object readsAnObject() throws IOException {
        return new ObjectMapper().readValue(TEXT, Item.class);
    }

    @Benchmark
    public Object writesAnObject() throws IOException {
        return new ObjectMapper().writeValueAsBytes(new Item("tea", 2, List.of(1)));
    }
}

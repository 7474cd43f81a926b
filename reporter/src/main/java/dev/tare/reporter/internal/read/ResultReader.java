package dev.tare.reporter.internal.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.reporter.internal.files.BadInputException;
import dev.tare.reporter.internal.files.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads JMH's JSON and Tare's, one result at a time so that a large file is never held whole. */
public final class ResultReader {
    /** The version of Tare's JSON that this release writes, and the newest that it reads. */
    public static final int SCHEMA = 1;

    private static final int DEEPEST = 64;
    private static final String FOREIGN = "not a result file: expected JMH's JSON (-rf json) or Tare's";
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
            .build());

    private ResultReader() {}

    public static ResultFile read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(file.toString(), in);
        } catch (IOException e) {
            throw BadInputException.cannot("read", file, e);
        }
    }

    /** Reads a stream, which error messages call {@code name}. */
    public static ResultFile read(String name, InputStream in) {
        try (JsonParser parser = JSON.createParser(TextInput.open(in))) {
            return read(parser);
        } catch (BadInputException e) {
            throw new BadInputException(name + ": " + e.getMessage(), e);
        } catch (JsonProcessingException e) {
            throw new BadInputException(name + ": " + describe(e), e);
        } catch (CharacterCodingException e) {
            throw new BadInputException(
                    name + ": not UTF-8 or UTF-16 text; if it is a result file, save it as UTF-8", e);
        } catch (IOException e) {
            throw BadInputException.cannot("read", name, e);
        }
    }

    private static ResultFile read(JsonParser parser) throws IOException {
        JsonToken first;
        try {
            first = parser.nextToken();
        } catch (JsonProcessingException e) {
            throw new BadInputException(FOREIGN, e);
        }
        if (first == null) {
            throw new BadInputException("the file is empty");
        }
        ResultFile file = switch (first) {
            case START_ARRAY -> new ResultFile(entries(parser, "", ResultReader::jmhEntry), List.of(), null);
            case START_OBJECT -> tareFile(parser);
            default -> throw new BadInputException(FOREIGN);
        };
        if (parser.nextToken() != null) {
            throw new BadInputException(place(parser.currentTokenLocation()) + "more follows the end of the results");
        }
        return file;
    }

    /** The measurements in JSON that JMH has just written. */
    public static List<Measurement> measurements(String jmhJson) {
        try (JsonParser parser = JSON.createParser(jmhJson)) {
            parser.nextToken();
            return entries(parser, "", JmhJsonReader::read);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Entry jmhEntry(Field field) {
        Measurement measurement = JmhJsonReader.read(field);
        return confidence -> Analysis.of(measurement, confidence);
    }

    private static ResultFile tareFile(JsonParser parser) throws IOException {
        boolean hasSchema = false;
        List<Entry> results = null;
        List<Failure> failures = List.of();
        Confidence confidence = null;
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            parser.nextToken();
            switch (key) {
                case "schema" -> {
                    checkSchema(field(parser, key));
                    hasSchema = true;
                }
                case "confidence" -> confidence = confidence(field(parser, key));
                case "results" -> results = entries(parser, key, TareJsonReader::result);
                case "failures" -> failures = entries(parser, key, TareJsonReader::failure);
                default -> parser.skipChildren();
            }
        }
        if (!hasSchema || results == null) {
            throw new BadInputException(FOREIGN);
        }
        return new ResultFile(results, failures, confidence);
    }

    private static void checkSchema(Field schema) {
        if (schema.count() != SCHEMA) {
            throw new BadInputException("it has schema " + schema.count() + ", and this Tare reads schema " + SCHEMA
                    + (schema.count() > SCHEMA ? "; use a newer Tare" : ""));
        }
    }

    private static Confidence confidence(Field field) {
        if (!(field.number() > 0 && field.number() < 1)) {
            throw field.wrong("between 0 and 1");
        }
        return new Confidence(field.number());
    }

    private static <T> List<T> entries(JsonParser parser, String path, Function<Field, T> reader) throws IOException {
        if (!parser.isExpectedStartArrayToken()) {
            throw field(parser, path).wrong("an array");
        }
        List<T> entries = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            JsonLocation start = parser.currentTokenLocation();
            Field entry = field(parser, path + "[" + entries.size() + "]");
            try {
                entries.add(reader.apply(entry));
            } catch (BadInputException e) {
                throw new BadInputException(place(start) + e.getMessage(), e);
            }
        }
        return entries;
    }

    private static Field field(JsonParser parser, String path) throws IOException {
        return new Field(JSON.readTree(parser), path);
    }

    private static String describe(JsonProcessingException e) {
        if (e instanceof StreamConstraintsException) {
            return "not a result file: it nests more than " + DEEPEST + " deep, or holds an enormous value";
        }
        String reason = String.valueOf(e.getOriginalMessage());
        boolean cutOff = e instanceof JsonEOFException || reason.startsWith("Unexpected end-of-input");
        return place(e.getLocation())
                + (cutOff ? "the file ends too early" : "not valid JSON: " + reason.split(": |\\R| \\(for ", 2)[0]);
    }

    private static String place(@Nullable JsonLocation location) {
        return location == null ? "" : "line " + location.getLineNr() + ", column " + location.getColumnNr() + ": ";
    }
}

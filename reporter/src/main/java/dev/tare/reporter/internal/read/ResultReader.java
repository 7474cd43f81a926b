package dev.tare.reporter.internal.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.tare.core.internal.analysis.Analysis;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.reporter.internal.files.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads any result file. JSON is read one result at a time, so that a large file is never held whole. */
public final class ResultReader {
    /** The version of Tare's JSON that this release writes, and the newest that it reads. */
    public static final int SCHEMA = 1;

    private static final int DEEPEST = 64;
    private static final String FOREIGN =
            "not a result file: found no JSON of Tare's or JMH's, and no CSV, table or log of JMH's";
    private static final long LARGEST = 1L << 30;
    private static final int PEEK = 4096;
    private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{|\\[\\s*+([\\[\\]{\"]|$))");
    static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(DEEPEST)
                    .maxDocumentLength(LARGEST)
                    .build())
            .build();

    private ResultReader() {}

    public static ResultFile read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > LARGEST) {
                throw new BadInputException(file + ": it is larger than the 1 GB that a result file may be");
            }
            return read(file.toString(), in);
        } catch (IOException e) {
            throw BadInputException.cannot("read", file, e);
        }
    }

    /** Reads a stream, which error messages call {@code name}. */
    public static ResultFile read(String name, InputStream in) {
        try (Reader text = TextInput.open(in)) {
            if (!startsAsJson(text)) {
                return textFile(text);
            }
            try (JsonParser parser = JSON.createParser(text)) {
                return read(parser);
            }
        } catch (BadInputException e) {
            throw new BadInputException(name + ": " + e.getMessage(), e);
        } catch (JsonProcessingException e) {
            throw new BadInputException(name + ": " + describe(e), e);
        } catch (OutOfMemoryError e) {
            throw new BadInputException(name + ": too large for this JVM's heap; give it more with -Xmx", e);
        } catch (IOException e) {
            throw BadInputException.cannot("read", name, e);
        }
    }

    private static ResultFile read(JsonParser parser) throws IOException {
        ResultFile file = parser.nextToken() == JsonToken.START_ARRAY
                ? new ResultFile(
                        JsonTrees.entries(parser, "", field -> entry(JmhJsonReader.read(field))),
                        List.of(),
                        null,
                        List.of(),
                        null)
                : TareFileReader.read(parser).orElseThrow(() -> new BadInputException(FOREIGN));
        if (parser.nextToken() != null) {
            throw new BadInputException(
                    JsonTrees.place(parser.currentTokenLocation()) + "more follows the end of the results");
        }
        return file;
    }

    /** A log may begin with a bracket too, as in "[info]". */
    private static boolean startsAsJson(Reader text) throws IOException {
        char[] start = new char[PEEK];
        text.mark(PEEK);
        int length = 0;
        int count = 0;
        while (count >= 0 && length < PEEK) {
            count = text.read(start, length, PEEK - length);
            length += Math.max(0, count);
        }
        text.reset();
        String head = new String(start, 0, length);
        if (length < PEEK && head.isBlank()) {
            throw new BadInputException("the file is empty");
        }
        return JSON_START.matcher(head).lookingAt();
    }

    private static ResultFile textFile(Reader text) throws IOException {
        List<String> lines = TextResults.lines(text);
        List<ResultFile> parts = new ArrayList<>();
        for (List<String> block : PastedText.fenced(lines)) {
            part(block).ifPresent(parts::add);
        }
        if (parts.isEmpty()) {
            return part(lines).orElseThrow(() -> new BadInputException(FOREIGN));
        }
        return parts.size() == 1
                ? parts.get(0)
                : new ResultFile(
                        parts.stream().flatMap(each -> each.entries().stream()).toList(),
                        parts.stream().flatMap(each -> each.failures().stream()).toList(),
                        parts.get(0).confidence(),
                        List.of(),
                        null);
    }

    /** The results in some lines: a CSV, a table or a log, or else JSON below a title or a comment. */
    private static Optional<ResultFile> part(List<String> lines) throws IOException {
        List<Measurement> measurements = TextResults.read(lines);
        if (!measurements.isEmpty()) {
            return Optional.of(new ResultFile(
                    measurements.stream().map(ResultReader::entry).toList(), List.of(), null, List.of(), null));
        }
        Optional<String> json = PastedText.json(lines);
        if (json.isEmpty()) {
            return Optional.empty();
        }
        try (JsonParser parser = JSON.createParser(json.get())) {
            return Optional.of(read(parser));
        }
    }

    private static PendingResult entry(Measurement measurement) {
        return confidence -> Analysis.of(measurement, confidence);
    }

    private static String describe(JsonProcessingException e) {
        if (e instanceof StreamConstraintsException) {
            return "not a result file: it nests more than " + DEEPEST + " deep, or is too large";
        }
        String reason = String.valueOf(e.getOriginalMessage());
        boolean cutOff = e instanceof JsonEOFException || reason.startsWith("Unexpected end-of-input");
        return JsonTrees.place(e.getLocation())
                + (cutOff ? "the file ends too early" : "not valid JSON: " + reason.split(": |\\R| \\(for ", 2)[0]);
    }
}

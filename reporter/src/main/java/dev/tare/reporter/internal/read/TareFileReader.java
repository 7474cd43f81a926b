package dev.tare.reporter.internal.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tare.core.internal.model.Failure;
import dev.tare.core.internal.model.Shard;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.reporter.internal.compare.Change;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.compare.Policy;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the outermost object of Tare's JSON, which holds either results or comparisons. */
final class TareFileReader {
    private boolean hasSchema;
    private @Nullable List<PendingResult> results;
    private @Nullable List<Change> changes;
    private List<Failure> failures = List.of();
    private List<Shard> shards = List.of();
    private List<String> warnings = List.of();
    private List<String> unreached = List.of();
    private @Nullable Confidence confidence;
    private @Nullable String metric;
    private @Nullable Policy policy;
    private double threshold = Comparison.USUAL_THRESHOLD;

    private TareFileReader() {}

    /** Empty if the object is somebody else's. */
    static Optional<ResultFile> read(JsonParser parser) throws IOException {
        TareFileReader file = new TareFileReader();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            parser.nextToken();
            file.member(parser, key);
        }
        return file.whole();
    }

    private void member(JsonParser parser, String key) throws IOException {
        switch (key) {
            case "schema" -> checkSchema(JsonTrees.field(parser, key));
            case "confidence" -> confidence = confidence(JsonTrees.field(parser, key));
            case "results" -> results = JsonTrees.entries(parser, key, TareJsonReader::result);
            case "failures" -> failures = JsonTrees.entries(parser, key, TareJsonReader::failure);
            case "shards" -> shards = JsonTrees.entries(parser, key, TareFileReader::shard);
            case "comparisons" -> changes = JsonTrees.entries(parser, key, ComparisonReader::change);
            case "threshold" -> threshold = JsonTrees.field(parser, key).magnitude();
            case "metric" -> metric = textOrNull(JsonTrees.field(parser, key));
            case "warnings" -> warnings = JsonTrees.entries(parser, key, JsonField::text);
            case "unreached" -> unreached = JsonTrees.entries(parser, key, JsonField::text);
            case "policy" -> policy = ComparisonReader.policy(JsonTrees.field(parser, key));
            default -> parser.skipChildren();
        }
    }

    private Optional<ResultFile> whole() {
        if (!hasSchema || (results == null && changes == null)) {
            return Optional.empty();
        }
        Comparison comparison = changes == null
                ? null
                : new Comparison(
                        changes,
                        threshold,
                        Objects.requireNonNullElse(confidence, Confidence.DEFAULT),
                        warnings,
                        shards,
                        metric,
                        unreached,
                        policy);
        return Optional.of(new ResultFile(
                Objects.requireNonNullElse(results, List.of()), failures, confidence, shards, comparison));
    }

    private void checkSchema(JsonField schema) {
        int known = ResultReader.SCHEMA;
        if (schema.count() != known) {
            throw new BadInputException("it has schema " + schema.count() + ", and this Tare reads schema " + known
                    + (schema.count() > known ? "; use a newer Tare" : ""));
        }
        hasSchema = true;
    }

    private static @Nullable String textOrNull(JsonField field) {
        return field.isPresent() ? field.text() : null;
    }

    private static Confidence confidence(JsonField field) {
        if (!(field.number() > 0 && field.number() < 1)) {
            throw field.wrong("between 0 and 1");
        }
        return new Confidence(field.number());
    }

    private static Shard shard(JsonField field) {
        try {
            return new Shard(
                    field.get("index").count(),
                    field.get("count").count(),
                    field.get("suite").text());
        } catch (IllegalArgumentException e) {
            throw field.wrong("a shard with an index from 1 to its count");
        }
    }
}

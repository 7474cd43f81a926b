package dev.tare.reporter.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.reporter.internal.files.JsonText;
import dev.tare.reporter.internal.files.TextInput;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A value in a JSON document that knows its path, so that a wrong one can be reported by name. */
record JsonField(JsonNode node, String path) {

    JsonField get(String name) {
        if (isPresent() && !node.isObject()) {
            throw wrong("an object");
        }
        return new JsonField(node.path(name), path + "." + name);
    }

    boolean isPresent() {
        return !node.isMissingNode() && !node.isNull();
    }

    boolean flag() {
        if (!node.isBoolean()) {
            throw wrong("true or false");
        }
        return node.booleanValue();
    }

    String text() {
        if (!node.isValueNode() || node.isNull()) {
            throw wrong("text");
        }
        return TextInput.checked(node.asText(), path);
    }

    /** Text that only describes, and so may keep a mark where a byte could not be decoded. */
    @Nullable
    String optionalText() {
        return isPresent() && node.isTextual()
                ? new String(node.asText().getBytes(UTF_8), UTF_8)
                : isPresent() ? text() : null;
    }

    /** A number that must be there, and be finite and not negative. */
    double magnitude() {
        double value = number();
        if (!(Double.isFinite(value) && value >= 0)) {
            throw wrong("a number of 0 or more");
        }
        return value;
    }

    /** A number; NaN if it is null or missing. JMH writes the ones that JSON lacks as strings. */
    double number() {
        if (!isPresent()) {
            return Double.NaN;
        }
        if (node.isNumber()) {
            return node.doubleValue();
        }
        return switch (node.asText()) {
            case "NaN" -> Double.NaN;
            case "+INF" -> Double.POSITIVE_INFINITY;
            case "-INF" -> Double.NEGATIVE_INFINITY;
            default -> throw wrong("a number");
        };
    }

    int count() {
        if (!node.canConvertToExactIntegral() || !node.canConvertToInt() || node.intValue() < 0) {
            throw wrong("a whole number of 0 or more");
        }
        return node.intValue();
    }

    @Nullable
    Integer optionalCount() {
        return isPresent() ? count() : null;
    }

    /** The elements of an array; none if it is missing. */
    List<JsonField> elements() {
        if (isPresent() && !node.isArray()) {
            throw wrong("an array");
        }
        return IntStream.range(0, node.size())
                .mapToObj(i -> new JsonField(node.get(i), path + "[" + i + "]"))
                .toList();
    }

    /** The elements of an array of two. */
    List<JsonField> pair() {
        if (node.size() != 2) {
            throw wrong("an array of two numbers");
        }
        return elements();
    }

    /** The members of an object in their order, each read by {@code reader}; none if it is missing. */
    <T> Map<String, T> members(Function<JsonField, T> reader) {
        if (isPresent() && !node.isObject()) {
            throw wrong("an object");
        }
        Map<String, T> members = new LinkedHashMap<>();
        node.fieldNames()
                .forEachRemaining(
                        name -> members.put(TextInput.checked(TextInput.label(name), path), reader.apply(get(name))));
        return members;
    }

    BadInputException wrong(String expected) {
        if (node.isMissingNode()) {
            return new BadInputException(path + " is missing");
        }
        String found = JsonText.compact(node);
        return new BadInputException(path + " should be " + expected + ", but is "
                + (found.length() > 40 ? found.substring(0, 40) + "..." : found));
    }
}

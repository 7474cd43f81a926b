package dev.tare.cli.internal.launcher.options;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.reporter.internal.files.TextInput;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table of a TOML file, which reports a wrong value with its line. Jackson keeps no lines in a tree, so they are
 * looked up in the text.
 *
 * @param from the index of the line at which the table starts
 */
record TomlTable(Path file, List<String> lines, int from, JsonNode node) {
    static TomlTable read(Path file) {
        StringWriter text = new StringWriter();
        try (Reader in = TextInput.open(Files.newInputStream(file))) {
            in.transferTo(text);
            List<String> lines = text.toString().lines().toList();
            for (int line = 0; line < lines.size(); line++) {
                TextInput.checked(lines.get(line), file + ", line " + (line + 1));
            }
            return new TomlTable(file, lines, 0, new TomlMapper().readTree(text.toString()));
        } catch (JsonProcessingException e) {
            throw new BadInputException(
                    file
                            + (e.getLocation() == null
                                    ? ""
                                    : ", line " + e.getLocation().getLineNr()) + ": this is not TOML ("
                            + e.getOriginalMessage()
                            + "). Write each setting once, as in threshold = \"5%\", with texts in quotes",
                    e);
        } catch (IOException e) {
            throw BadInputException.cannot("read", file, e);
        }
    }

    void allowOnly(String... keys) {
        node.fieldNames().forEachRemaining(key -> {
            if (!List.of(keys).contains(key)) {
                throw new BadInputException(
                        place(key) + ": there is no setting '" + key + "' here; use " + String.join(", ", keys));
            }
        });
    }

    /**
     * Null if the table lacks the key. The reader takes the key too, and throws a {@link BadInputException} for a wrong
     * value.
     */
    <T> @Nullable T value(String key, BiFunction<String, JsonNode, T> reader) {
        try {
            return node.has(key) ? reader.apply(key, node.get(key)) : null;
        } catch (BadInputException e) {
            throw new BadInputException(place(key) + ": " + e.getMessage(), e);
        }
    }

    /** The tables that are written as {@code [[key]]}. */
    List<TomlTable> tables(String key) {
        JsonNode array = node.path(key);
        if (!array.isMissingNode() && !(array.isArray() && array.valueStream().allMatch(JsonNode::isObject))) {
            throw new BadInputException(
                    place(key) + ": write [[" + key + "]], with two brackets, above the settings of each");
        }
        int[] starts = IntStream.range(0, lines.size())
                .filter(line -> lines.get(line).matches("\\s*\\[\\[\\s*[\"']?" + key + "\\b.*"))
                .toArray();
        return IntStream.range(0, array.size())
                .mapToObj(index ->
                        new TomlTable(file, lines, index < starts.length ? starts[index] : line(key), array.get(index)))
                .toList();
    }

    /** The file and the line of a key, or of the table if the key cannot be found. */
    String place(String key) {
        return file + ", line " + (line(key) + 1);
    }

    static String text(String key, JsonNode value) {
        if (!value.isValueNode()) {
            throw new BadInputException(key + " takes one value, and no list or table");
        }
        return value.asText();
    }

    /** One value, or a list of at least one. */
    static List<String> texts(String key, JsonNode value) {
        if (value.isArray() && value.isEmpty()) {
            throw new BadInputException(key + " needs at least one value");
        }
        return (value.isArray() ? value.valueStream() : Stream.of(value))
                .map(each -> text(key, each))
                .toList();
    }

    private int line(String key) {
        Pattern setting = Pattern.compile("^[^#]*?(?<![\\w-])" + Pattern.quote(key) + "[\"']?\\s*[=.\\]]");
        return IntStream.range(from, lines.size())
                .filter(line -> setting.matcher(lines.get(line)).find())
                .findFirst()
                .orElse(from);
    }
}

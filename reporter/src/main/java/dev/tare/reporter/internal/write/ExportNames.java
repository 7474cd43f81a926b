package dev.tare.reporter.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.UUID;

/** Names that tell all results apart, for tools that know a benchmark by its name alone. */
final class ExportNames {
    private ExportNames() {}

    /** Such as {@code a.B.c/size=8/mode=avgt/threads=1}, numbered from the second on if an identity repeats. */
    static Map<String, Result> of(Report report) {
        Map<String, Result> named = new LinkedHashMap<>();
        for (Result result : report.results()) {
            String name =
                    withoutThreads(result.id()) + "/threads=" + result.id().threads();
            String unique = name;
            for (int copy = 2; named.containsKey(unique); copy++) {
                unique = name + "/copy=" + copy;
            }
            named.put(unique, result);
        }
        return named;
    }

    static String withoutThreads(BenchmarkId id) {
        StringJoiner name = new StringJoiner("/").add(escape(id.benchmark()));
        new TreeMap<>(id.params()).forEach((key, value) -> name.add(escape(key) + "=" + escape(value)));
        return name.add("mode=" + id.mode().label()).toString();
    }

    /** Percent-encodes all but letters, digits and harmless punctuation. */
    static String escape(String text) {
        StringBuilder out = new StringBuilder();
        text.codePoints().forEach(c -> {
            if (Character.isLetterOrDigit(c) || "._-$+,".indexOf(c) >= 0) {
                out.appendCodePoint(c);
            } else {
                for (byte b : Character.toString(c).getBytes(UTF_8)) {
                    out.append(String.format(Locale.ROOT, "%%%02X", b));
                }
            }
        });
        return out.toString();
    }

    /** Cuts text to a length in UTF-8, and then ends it with a hash of the whole, so that it stays distinct. */
    static String within(String text, int bytes) {
        if (text.getBytes(UTF_8).length <= bytes) {
            return text;
        }
        String hash =
                "~" + UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString().substring(0, 8);
        ByteBuffer room = ByteBuffer.allocate(bytes - hash.length());
        UTF_8.newEncoder().encode(CharBuffer.wrap(text), room, true);
        return new String(room.array(), 0, room.position(), UTF_8) + hash;
    }
}

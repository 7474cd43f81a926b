package dev.tare.reporter.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.core.internal.model.Report;
import dev.tare.reporter.internal.read.ResultFile;
import dev.tare.reporter.internal.read.ResultReader;
import dev.tare.reporter.internal.write.Format;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;

/** Reads and writes reports in memory. */
public final class Reports {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Reports() {}

    /** A file that JMH wrote with Tare's profilers on: all four modes, with a fixture and as a group. */
    public static String fixture(String name) {
        try (InputStream in = Reports.class.getResourceAsStream("/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Report read(String text) {
        return read(text.getBytes(UTF_8));
    }

    public static Report read(byte[] bytes) {
        return ResultFile.merge(List.of(ResultReader.read("file.json", new ByteArrayInputStream(bytes))), null);
    }

    public static String write(Report report, Format format) {
        StringWriter out = new StringWriter();
        try {
            format.write(report, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    public static JsonNode json(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** JMH's JSON for one small result with the given name and param. */
    public static String named(String benchmark, String param) {
        ObjectNode entry = JsonNodeFactory.instance.objectNode();
        entry.put("benchmark", benchmark).put("mode", "avgt").put("threads", 1);
        entry.putObject("params").put("p", param);
        ObjectNode metric = entry.putObject("primaryMetric").put("score", 1.5).put("scoreUnit", "ns/op");
        metric.putArray("rawData").addArray().add(1).add(2);
        return "[" + entry + "]";
    }
}

package dev.tare.reporter.internal.write;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.model.Settings;
import dev.tare.core.internal.system.TareVersion;
import dev.tare.reporter.internal.files.AtomicFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** CodSpeed's walltime results. */
public final class CodSpeedWriter {
    public static final String CREATOR = "tare";

    private static final long PID = ProcessHandle.current().pid();

    private CodSpeedWriter() {}

    public static void write(Report report, Writer out) throws IOException {
        write(report.results(), new CodSpeedUris(Path.of("")), out);
    }

    /** Writes the results and the environment where the runner looks for them. */
    public static void writeFolder(List<Result> results, CodSpeedUris uris, Path folder) {
        AtomicFile.createFolder(folder.resolve("results"));
        AtomicFile.write(folder.resolve("results").resolve(PID + ".json"), out -> write(results, uris, out));
        Settings settings = results.get(0).measurement().settings();
        ObjectNode root = JsonOutput.object();
        ObjectNode java = root.putObject("integration_environment")
                .putObject("Java")
                .put("jdk", Objects.toString(settings.jvm().jdkVersion(), ""))
                .put("vm", Objects.toString(settings.jvm().vmName(), ""))
                .put("jmh", Objects.toString(settings.jmhVersion(), ""));
        settings.jvm().args().forEach(java.putArray("args")::add);
        root.putObject("linked_libraries");
        AtomicFile.write(folder.resolve("environment-" + PID + ".json"), out -> JsonOutput.write(out, root));
    }

    public static void write(List<Result> results, CodSpeedUris uris, Writer out) throws IOException {
        ObjectNode root = JsonOutput.object();
        root.putObject("creator")
                .put("name", CREATOR)
                .put("version", TareVersion.number())
                .put("pid", PID);
        root.putObject("instrument").put("type", "walltime");
        ArrayNode benchmarks = root.putArray("benchmarks");
        for (Result result : results) {
            ObjectNode stats = CodSpeedStats.of(result);
            // One number that JSON cannot hold would make the runner refuse the whole file.
            if (Double.isFinite(
                    stats.get("stdev_ns").asDouble() + stats.get("total_time").asDouble())) {
                ObjectNode benchmark = benchmarks
                        .addObject()
                        .put("name", result.id().benchmark())
                        .put("uri", uris.of(result.id()));
                benchmark.set("config", config(result.measurement().settings()));
                benchmark.set("stats", stats);
            }
        }
        JsonOutput.write(out, root);
    }

    private static ObjectNode config(Settings settings) {
        double warmupNs = CodSpeedStats.nanoseconds(settings.warmup().time())
                * Objects.requireNonNullElse(settings.warmup().iterations(), 0);
        ObjectNode config = JsonOutput.object();
        config.set("warmup_time_ns", JsonOutput.strict(warmupNs));
        config.set(
                "min_round_time_ns",
                JsonOutput.strict(
                        CodSpeedStats.nanoseconds(settings.measurement().time())));
        return config.putNull("max_time_ns").putNull("max_rounds");
    }
}

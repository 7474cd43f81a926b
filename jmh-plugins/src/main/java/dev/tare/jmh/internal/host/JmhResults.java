package dev.tare.jmh.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.Mode;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.stats.Iterations;
import dev.tare.core.internal.wire.FigureDecoder;
import dev.tare.reporter.internal.read.ResultReader;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;

/** A live run's results. They go through JMH's JSON, so that they cannot come to differ from a file of stock JMH's. */
public final class JmhResults {
    private JmhResults() {}

    public static BenchmarkId id(BenchmarkParams params) {
        Map<String, String> values = new LinkedHashMap<>();
        params.getParamsKeys().forEach(key -> values.put(key, params.getParam(key)));
        Mode mode = Mode.labelled(params.getMode().shortLabel()).orElseThrow();
        return new BenchmarkId(params.getBenchmark(), mode, values, params.getThreads());
    }

    public static Measurement measurement(RunResult result, Iterations warmup, @Nullable Origin origin) {
        Measurement read = ResultReader.measurements(render(List.of(result), ResultFormatType.JSON))
                .get(0);
        // JMH's JSON drops control characters from params, so the identity is taken from the run.
        return FigureDecoder.measurement(
                id(result.getParams()), read.primary(), read.secondary(), warmup, read.settings(), origin);
    }

    /** Results in one of JMH's own formats. */
    public static String render(List<RunResult> results, ResultFormatType format) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(format, new PrintStream(bytes, true, UTF_8))
                .writeOut(results);
        return bytes.toString(UTF_8);
    }
}

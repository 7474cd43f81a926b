package dev.tare.reporter.internal.write;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.tare.core.internal.model.Scale;
import dev.tare.core.internal.text.ReadableUnit;
import dev.tare.reporter.internal.text.StepsText;
import dev.tare.reporter.internal.timeseries.HistorySteps;
import dev.tare.reporter.internal.timeseries.LastingStep;
import dev.tare.reporter.internal.timeseries.Timeline;
import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The lasting steps of a history, for programs and for the page. */
public final class StepsJson {
    private StepsJson() {}

    public static void write(HistorySteps history, Writer out) throws IOException {
        ObjectNode root = JsonOutput.object()
                .put("schema", 1)
                .put("series", history.timelines().size());
        ArrayNode steps = root.putArray("steps");
        history.commits()
                .forEach(commit -> commit.steps().forEach(step -> {
                    ObjectNode node = steps.addObject();
                    Timeline timeline = step.timeline();
                    JmhShape.putId(node, timeline.id());
                    node.put("measure", timeline.measure())
                            .put("suite", timeline.suite().isEmpty() ? null : timeline.suite())
                            .put("previous", step.previous().commit())
                            .put("commit", step.first().commit())
                            .put("ratio", step.ratio().score())
                            .put("low", step.ratio().low())
                            .put("high", step.ratio().high())
                            .put("unit", timeline.unit())
                            .put("before", step.before())
                            .put("after", step.after())
                            .put("machineLikely", commit.isMachineLikely())
                            .put("note", commit.note().isEmpty() ? null : commit.note())
                            .put("bisect", step.bisectCommand().orElse(null));
                }));
        JsonOutput.write(out, root);
    }

    /** A long history names each run many times, so the series refer to one list of them. */
    static ObjectNode forPage(HistorySteps history) {
        ObjectNode root = JsonOutput.object().put("summary", history.summary());
        putCommits(root.putArray("commits"), history);
        IdentityHashMap<Timeline, List<LastingStep>> stepsOf = new IdentityHashMap<>();
        history.steps()
                .forEach(step -> stepsOf.computeIfAbsent(step.timeline(), first -> new ArrayList<>())
                        .add(step));
        Map<List<String>, Integer> runs = new LinkedHashMap<>();
        ArrayNode series = root.putArray("series");
        history.timelines().stream()
                .filter(timeline -> !timeline.points().isEmpty())
                .forEach(timeline -> {
                    ReadableUnit unit = Scale.readable(
                            timeline.unit(),
                            timeline.points().get(timeline.points().size() - 1).value());
                    ObjectNode node =
                            series.addObject().put("name", timeline.describe()).put("unit", unit.name());
                    node.putRawValue(
                            "runs",
                            new RawValue(Arrays.toString(timeline.points().stream()
                                    .mapToInt(point -> runs.computeIfAbsent(
                                            List.of(
                                                    point.commit(),
                                                    LocalDate.ofInstant(point.time(), ZoneOffset.UTC)
                                                            .toString()),
                                            first -> runs.size()))
                                    .toArray())));
                    node.putRawValue(
                            "values",
                            new RawValue(timeline.points().stream()
                                    .map(point -> Float.toString(
                                            (float) Math.min(Float.MAX_VALUE, point.value() * unit.factor())))
                                    .collect(Collectors.joining(",", "[", "]"))));
                    ArrayNode steps = node.putArray("steps");
                    stepsOf.getOrDefault(timeline, List.of()).stream()
                            .sorted(Comparator.comparingInt(LastingStep::index))
                            .forEach(step -> steps.addObject()
                                    .put("index", step.index())
                                    .put("worse", step.isWorse())
                                    .put("ratio", step.ratio().score())
                                    .put("before", step.before() * unit.factor())
                                    .put("after", step.after() * unit.factor())
                                    .put("text", StepsText.describe(step)));
                });
        ArrayNode labels = root.putArray("runs");
        ArrayNode dates = root.putArray("dates");
        runs.keySet().forEach(run -> {
            labels.add(LastingStep.brief(run.get(0)));
            dates.add(run.get(1));
        });
        return root;
    }

    private static void putCommits(ArrayNode commits, HistorySteps history) {
        for (HistorySteps.AtCommit commit : history.commits()) {
            ArrayNode steps = commits.addObject()
                    .put("heading", StepsText.heading(commit))
                    .put("note", commit.note())
                    .putArray("steps");
            commit.steps()
                    .forEach(step -> steps.addObject()
                            .put("name", step.timeline().describe())
                            .put("text", StepsText.describe(step))
                            .put("worse", step.isWorse())
                            .put("bisect", step.bisectCommand().orElse("")));
        }
    }
}

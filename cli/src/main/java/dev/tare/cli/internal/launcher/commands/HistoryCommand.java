package dev.tare.cli.internal.launcher.commands;

import dev.tare.cli.internal.launcher.console.ExitCode;
import dev.tare.cli.internal.launcher.options.Destinations;
import dev.tare.gate.internal.launcher.Git;
import dev.tare.reporter.internal.history.History;
import dev.tare.reporter.internal.history.Tracker;
import dev.tare.reporter.internal.read.DataJsReader;
import dev.tare.reporter.internal.text.StepsText;
import dev.tare.reporter.internal.timeseries.HistorySteps;
import dev.tare.reporter.internal.timeseries.Timeline;
import dev.tare.reporter.internal.write.Format;
import dev.tare.reporter.internal.write.HtmlWriter;
import dev.tare.reporter.internal.write.StepsJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tare history}. */
@Command(
        name = "history",
        header = "Find the lasting steps in a history of results.",
        description = {"", "Formats: text, html and json.", ""},
        footer = "%nExample:%n  tare history dev/bench/data.js --out history.html")
final class HistoryCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "SOURCE",
            description = "A folder of tare track, or the data.js of github-action-benchmark.")
    String source = "";

    @Option(
            names = "--branch",
            paramLabel = "NAME",
            description = "In a folder with several (default: git's current branch, or main).")
    @Nullable
    String branch;

    @Option(names = "--testbed", paramLabel = "NAME", description = "In a folder with several (default: local).")
    @Nullable
    String testbed;

    @Mixin
    Destinations destinations = new Destinations();

    @Override
    public Integer call() {
        destinations.check(Format.TEXT, Format.HTML, Format.JSON);
        HistorySteps history = HistorySteps.of(timelines(Path.of(source)));
        return Destinations.attemptAll(
                destinations.writes((format, style, out) -> {
                    switch (format) {
                        case HTML -> HtmlWriter.write(history, out);
                        case JSON -> StepsJson.write(history, out);
                        default -> new StepsText(style).write(history, out);
                    }
                }),
                ExitCode.OK);
    }

    private List<Timeline> timelines(Path path) {
        if (!Files.isDirectory(path)) {
            return DataJsReader.read(path);
        }
        return Files.isRegularFile(path.resolve("data.js"))
                ? DataJsReader.read(path.resolve("data.js"))
                : Tracker.timelines(History.find(path, branch, testbed, new Git(Path.of("")).branch())
                        .reports());
    }
}

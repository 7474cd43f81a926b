package dev.tare.cli.internal.launcher.commands;

import dev.tare.cli.internal.launcher.console.Console;
import dev.tare.cli.internal.launcher.console.ExitCode;
import dev.tare.cli.internal.launcher.console.RunShutdown;
import dev.tare.cli.internal.launcher.console.Terminal;
import dev.tare.cli.internal.launcher.demo.DemoTable;
import dev.tare.cli.internal.launcher.options.OutputOptions;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.ClassPath;
import dev.tare.gate.internal.launcher.project.Targets;
import dev.tare.reporter.internal.files.AtomicFile;
import dev.tare.reporter.internal.write.Format;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tare demo}. */
@Command(
        name = "demo",
        header = "Run the bundled samples, in under two minutes.",
        footer = "%nExample:%n  tare demo --out demo.json")
final class DemoCommand implements Callable<Integer> {
    private static final List<String> JMH_ARGUMENTS = List.of(
            ("Sample0[23] chained sortedAlready together -p k=1 -f 2 -wi 2 -w 150ms -i 3 -r 200ms -v SILENT -prof"
                            + " sharing:time=600;pairs=4")
                    .split(" ", -1));

    private static final Path PAGE = Path.of("tare-demo.html");

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public Integer call() {
        AtomicFile.checkWritable(PAGE);
        List<BenchmarkModule> samples = Targets.ofClasses(ClassPath.ofJar(unpackSamples()));
        int exitCode = new LiveRun(output)
                .execute(
                        samples,
                        JMH_ARGUMENTS,
                        report -> AtomicFile.write(PAGE, out -> Format.HTML.write(report, out)));
        if (exitCode == ExitCode.OK && output.isText()) {
            DemoTable table = new DemoTable(Terminal.OUT.style());
            RunShutdown shutdown = new RunShutdown();
            exitCode = shutdown.run(
                    () -> table.measure(samples, shutdown.log(), shutdown.origin()), () -> table, measured -> {
                        Console.print(measured::write);
                        return ExitCode.OK;
                    });
        }
        Console.say("open " + PAGE + " for the results with charts");
        return exitCode;
    }

    private static Path unpackSamples() {
        try (InputStream samples = DemoCommand.class.getResourceAsStream("samples.jar")) {
            if (samples == null) {
                throw new BadInputException("the demo's samples come only with tare.jar");
            }
            Path jar = Files.createTempFile("tare-samples", ".jar");
            jar.toFile().deleteOnExit();
            Files.write(jar, samples.readAllBytes());
            return jar;
        } catch (IOException e) {
            throw BadInputException.cannot("write to", System.getProperty("java.io.tmpdir"), e);
        }
    }
}

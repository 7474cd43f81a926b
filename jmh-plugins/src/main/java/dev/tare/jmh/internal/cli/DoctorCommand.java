package dev.tare.jmh.internal.cli;

import dev.tare.core.internal.doctor.Diagnosis;
import dev.tare.jmh.internal.terminal.Terminal;
import dev.tare.reporter.internal.files.AtomicFile;
import dev.tare.reporter.internal.files.BadInputException;
import dev.tare.reporter.internal.text.DiagnosisText;
import dev.tare.reporter.internal.text.Style;
import dev.tare.reporter.internal.write.DiagnosisJson;
import dev.tare.reporter.internal.write.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tare doctor}. */
@Command(
        name = "doctor",
        header = "Show what this machine does to measurements, in about five seconds.",
        footer = "%nExample:%n  tare doctor --out machine.json")
final class DoctorCommand implements Callable<Integer> {
    @Option(
            names = "--format",
            paramLabel = "F",
            description = "What goes to standard output: text (the default) or json.")
    String format = "text";

    @Option(names = "--out", paramLabel = "[F=]FILE", description = OutputOptions.OUT_HELP)
    List<String> files = new ArrayList<>();

    @Override
    public Integer call() {
        Format shown = supported(Format.named(format));
        List<Target> targets = files.stream().map(Target::parse).toList();
        targets.forEach(target -> supported(target.format()));
        targets.forEach(target -> AtomicFile.checkWritable(target.file()));

        Diagnosis diagnosis = Diagnosis.make();
        List<Runnable> writes = new ArrayList<>();
        targets.forEach(target ->
                writes.add(() -> AtomicFile.write(target.file(), content(diagnosis, target.format(), Style.PLAIN))));
        writes.add(() -> Console.print(content(diagnosis, shown, Terminal.OUT.style())));
        return OutputOptions.attemptAll(writes) ? ExitCode.OK : ExitCode.BAD_INPUT;
    }

    private static Format supported(Format format) {
        if (format != Format.TEXT && format != Format.JSON) {
            throw new BadInputException("doctor writes text or json, not " + format.label());
        }
        return format;
    }

    private static AtomicFile.Content content(Diagnosis diagnosis, Format format, Style style) {
        return format == Format.JSON
                ? out -> DiagnosisJson.write(diagnosis, out)
                : out -> new DiagnosisText(style).write(diagnosis, out);
    }
}
